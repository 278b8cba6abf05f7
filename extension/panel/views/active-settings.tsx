import type { JSX } from "preact";
import type { Rule } from "../../../shared/protocol.js";
import { describeRemaining, describeSetting, plural } from "../model/describe.js";
import { levelsAsCode } from "../model/tree/tree-rows.js";
import { useStores } from "./context.js";
import { Chip, CopyButton } from "./controls.js";
import { Icon } from "./icon.js";

function OverrideChip({ rule }: { rule: Rule }): JSX.Element {
  const { clock, pages, settings } = useStores();
  const setting = describeSetting(rule, pages.levels);
  // One that only has a condition lasts until it is cancelled, which its button says.
  const hasEnd = rule.until || rule.count !== undefined || !(rule.url || rule.scope);
  return (
    <Chip
      removeLabel={`Cancel ${setting}`}
      onRemove={() => settings.cancel((each) => each === rule)}
    >
      <Icon name="timer" /> {setting}
      {hasEnd && `, ${describeRemaining(rule, clock)}`}
    </Chip>
  );
}

/** Whatever the panel is doing to the page stays in sight, with a way to end it. */
export function ActiveSettings(): JSX.Element | null {
  const { pages, settings } = useStores();

  const rules = [...new Set(pages.all.flatMap((source) => settings.rulesOf(source)))];
  if (!rules.length && !settings.keys.length) return null;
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
      <div class="grow row wrap">
        {levels > 0 && (
          <span>
            {settings.isRestored
              ? `Restored ${plural(levels, "level")} saved for this site`
              : `${plural(levels, "level")} set here`}{" "}
            <CopyButton class="link" text={asCode}>
              Copy as code
            </CopyButton>
          </span>
        )}
        {overrides.map((rule) => (
          <OverrideChip key={rule.id} rule={rule} />
        ))}
        {settings.keys.map((key) => (
          <Chip
            key={key}
            removeLabel={`Stop redacting the key ${key}`}
            onRemove={() => settings.removeKey(key)}
          >
            Redacting <code>{key}</code>
          </Chip>
        ))}
      </div>
      <button type="button" class="link" onClick={() => settings.resetAll(pages.all)}>
        Reset all
      </button>
    </section>
  );
}
