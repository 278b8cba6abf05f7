import type { JSX } from "preact";
import { describeEffect, describeRemaining, plural } from "../model/describe.js";
import { levelsAsCode } from "../model/tree/tree-rows.js";
import { useStores } from "./context.js";
import { Chip, CopyButton } from "./controls.js";
import { Icon } from "./icon.js";

const MAX_CHIPS = 4;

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
