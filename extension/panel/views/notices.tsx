import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Timer } from "../host.js";
import { useStores } from "./context.js";
import { Icon, IconButton } from "./icon.js";
import { REFUSALS, STATUSES } from "./no-source.js";

const NOTICE_MS = 5000;
/** A notice with a button needs time for a decision, but must not outstay its truth. */
const SUGGESTION_MS = 20_000;

/** Why no record is coming, while the list shows earlier ones. */
function PageState(): JSX.Element | null {
  const { pages, records } = useStores();
  const { pausedLabel, status } = pages;
  if (records.isEmpty || !records.showsPage) return null;
  if (pausedLabel) {
    return (
      <p class="bar page-state">
        <Icon name="pause" />
        The {pausedLabel} is paused in the debugger, or busy. Its latest records may come only when
        it runs again.
      </p>
    );
  }
  if (pages.all.length || !status || status === "no-library" || status === "loading") return null;
  return (
    <p class="bar page-state">
      <Icon name="warning" /> {STATUSES[status].join(". ")}
    </p>
  );
}

export function Notices(): JSX.Element {
  const { notices, pages, records } = useStores();
  const { current: notice, action } = notices;
  const dismiss = (): void => notices.dismiss();
  const act = (): void => {
    dismiss();
    action?.run();
  };
  useEffect(() => {
    const timer = new Timer(dismiss);
    if (notice && !notice.isProblem) timer.start(action ? SUGGESTION_MS : NOTICE_MS);
    return () => timer.stop();
  }, [notice]);
  // With nothing else to show, the empty state says it instead.
  const refusal = records.sources.length ? pages.refusal : undefined;
  return (
    <div role="status">
      <PageState />
      {refusal && (
        <p class="bar notice is-problem">
          <Icon name="warning" /> {pages.refusedLabel}: {REFUSALS[refusal].join(". ")}
        </p>
      )}
      {notice && (
        <p class={`bar notice ${notice.isProblem ? "is-problem" : ""}`}>
          {notice.isProblem && <Icon name="warning" />}
          <span class="grow">{notice.text}</span>
          {action && (
            <button type="button" title={action.title} onClick={act}>
              {action.text}
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </p>
      )}
    </div>
  );
}
