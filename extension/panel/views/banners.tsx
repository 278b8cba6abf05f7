import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Timer } from "../host.js";
import { describeEffect, describeRemaining, plural } from "../model/describe.js";
import { levelsAsCode } from "../model/tree/tree-rows.js";
import { useStores } from "./context.js";
import { Chip, CopyButton } from "./controls.js";
import { Icon, IconButton } from "./icon.js";
import { REFUSALS } from "./no-source.js";

const MAX_CHIPS = 4;
const NOTICE_MS = 5000;

/** Whatever the panel is doing to the page stays in sight, with a way to end it. */
export function ActiveSettings(): JSX.Element | null {
  const { clock, pages, settings } = useStores();

  const rules = [...new Set(pages.all.flatMap((source) => settings.rulesOf(source)))];
  if (!rules.length) return null;
  const levels = rules.filter(({ temporary }) => !temporary).length;
  const overrides = rules.filter(({ temporary }) => temporary);
  const asCode = (): string =>
    pages.all
      .filter((source) => settings.rulesOf(source).some(({ temporary }) => !temporary))
      .map(
        (source) =>
          (source.key === "top" ? "" : `// In ${JSON.stringify(source.label)}\n`) +
          levelsAsCode(source.tree, settings.rulesOf(source)),
      )
      .join("\n");
  return (
    <section class="bar footer active-settings" aria-label="Active panel settings">
      {levels > 0 && (
        <span>
          {settings.isRestored
            ? `Restored ${plural(levels, "level")} saved for this site`
            : `${plural(levels, "level")} set here`}
        </span>
      )}
      {overrides.slice(0, MAX_CHIPS).map((rule) => {
        const effect = describeEffect(rule, pages.levels);
        return (
          <Chip
            key={rule.id}
            removeLabel={`Cancel ${effect}`}
            onRemove={() => settings.cancel((each) => each === rule)}
          >
            <Icon name="timer" /> {effect}, {describeRemaining(rule, clock)}
          </Chip>
        );
      })}
      {overrides.length > MAX_CHIPS && <span>and {overrides.length - MAX_CHIPS} more</span>}
      <span class="grow" />
      {levels > 0 && <CopyButton text={asCode}>Copy as code</CopyButton>}
      <button type="button" onClick={() => settings.resetAll(pages.all)}>
        Reset all
      </button>
    </section>
  );
}

export function Notices(): JSX.Element {
  const { notices, pages, records } = useStores();
  const notice = notices.current;
  const dismiss = (): void => notices.dismiss();
  useEffect(() => {
    const timer = new Timer(dismiss);
    if (notice && !notice.isProblem) timer.start(NOTICE_MS);
    return () => timer.stop();
  }, [notice]);
  // With nothing else to show, the empty state says it instead.
  const refusal = records.sources.length ? pages.refusal : undefined;
  return (
    <div role="status">
      {refusal && (
        <p class="bar notice is-problem">
          <Icon name="warning" /> {pages.refusedLabel}: {REFUSALS[refusal].join(". ")}
        </p>
      )}
      {notice && (
        <p class={`bar notice ${notice.isProblem ? "is-problem" : ""}`}>
          <Icon name={notice.isProblem ? "warning" : "pass"} />
          <span class="grow">{notice.text}</span>
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </p>
      )}
    </div>
  );
}
