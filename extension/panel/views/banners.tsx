import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Timer } from "../host.js";
import { describeEffect, describeRemaining, plural } from "../model/describe.js";
import { levelsAsCode } from "../model/tree/tree-rows.js";
import { useModel } from "./context.js";
import { Chip, CopyButton } from "./controls.js";
import { Icon, IconButton } from "./icon.js";
import { REFUSALS } from "./no-source.js";

const MAX_CHIPS = 4;
const NOTICE_MS = 5000;

/** Whatever the panel is doing to the page stays in sight, with a way to end it. */
export function ActiveSettings(): JSX.Element | null {
  const model = useModel();
  const { settings, pages } = model;
  const rules = [...new Set(pages.flatMap((source) => settings.rulesOf(source)))];
  if (!rules.length) return null;
  const levels = rules.filter(({ temporary }) => !temporary).length;
  const overrides = rules.filter(({ temporary }) => temporary);
  const asCode = (): string =>
    pages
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
        const effect = describeEffect(rule, model.levels);
        return (
          <Chip
            key={rule.id}
            removeLabel={`Cancel ${effect}`}
            onRemove={() => settings.cancel((each) => each === rule)}
          >
            <Icon name="timer" /> {effect}, {describeRemaining(rule, Date.now())}
          </Chip>
        );
      })}
      {overrides.length > MAX_CHIPS && <span>and {overrides.length - MAX_CHIPS} more</span>}
      <span class="grow" />
      {levels > 0 && <CopyButton text={asCode}>Copy as code</CopyButton>}
      <button type="button" onClick={() => settings.resetAll(pages)}>
        Reset all
      </button>
    </section>
  );
}

export function Notices(): JSX.Element {
  const model = useModel();
  const { notice } = model.ui;
  const dismiss = (): void => model.update({ notice: undefined });
  useEffect(() => {
    const timer = new Timer(dismiss);
    if (notice && !notice.isProblem) timer.start(NOTICE_MS);
    return () => timer.stop();
  }, [notice]);
  // With nothing else to show, the empty state says it instead.
  const refused = model.sources.length
    ? model.connection.live.find(({ refusal }) => refusal)
    : undefined;
  return (
    <div role="status">
      {refused?.refusal && (
        <p class="bar notice is-problem">
          <Icon name="warning" /> {refused.label}: {REFUSALS[refused.refusal].join(". ")}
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
