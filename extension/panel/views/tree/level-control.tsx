import type { JSX } from "preact";
import { describeLevel } from "../../../../shared/diagnosis/view.js";
import { nameOfLevel, OFF } from "../../../../shared/levels.js";
import { hasLevelInCode, originOf, withAuthors } from "../../model/tree/level-origin.js";
import type { TreeRow } from "../../model/tree/tree-rows.js";
import { useStores } from "../context.js";
import { LevelOptions, optionOf, withOff } from "../controls.js";
import { Icon } from "../icon.js";

/**
 * Shows a logger's effective level, and changes the panel's setting for it. The two can differ, as
 * under an override, so the words are drawn over the select and are not its selected option.
 */
export function LevelControl({
  row: { source, node },
  isSelected,
}: {
  row: TreeRow;
  isSelected: boolean;
}): JSX.Element {
  const { settings } = useStores();
  const tree = withAuthors(source.tree);
  const levels = withOff(tree.levels);
  const { level, disabled } = tree.planOf(node);
  const rule = settings.levelOf(source, node.name);

  const decision = disabled.value ? disabled : level;
  const origin = originOf(tree, node, decision);
  const isOwn = origin !== "default" && origin !== "inherited";
  const effective = disabled.value ? "disabled" : nameOfLevel(level.value, levels);
  const inCode = hasLevelInCode(node) ? nameOfLevel(node.level, levels) : undefined;
  const isOverruled = !isOwn && inCode !== undefined;
  const explanation = [
    disabled.value && `Disabled by ${tree.authorOf?.(disabled)} on ${disabled.logger}.`,
    `${describeLevel(level, tree)}.`,
    inCode && origin !== "code" && `Its own level in code is ${inCode}.`,
  ];

  const choose = (chosen: number | undefined): void => {
    // OFF is for silence, so it covers the loggers below that have levels of their own.
    const force = chosen === OFF || (rule?.force && rule.level !== OFF);
    settings.setLevel(source, node.name, chosen, force);
  };

  return (
    <span
      class="level-control"
      data-origin={origin}
      title={explanation.filter(Boolean).join(" ")}
      onClick={(event) => event.stopPropagation()}
    >
      <select
        aria-label={`Level of ${node.name}`}
        tabIndex={isSelected ? 0 : -1}
        value={optionOf(rule?.level, levels)}
        onChange={({ currentTarget }) =>
          choose(levels.find(({ name }) => name === currentTarget.value)?.value)
        }
      >
        <optgroup label="Leave it to the page">
          <option value="">{rule ? "Reset" : effective}</option>
        </optgroup>
        <optgroup label="Set it here">
          <LevelOptions levels={levels} value={rule?.level} />
        </optgroup>
      </select>
      <span class="effective">
        <span class="value clip">{effective}</span>
        {isOwn && (
          <span class="origin">
            <span class="visually-hidden"> by </span>
            {origin}
          </span>
        )}
        {isOverruled && (
          <s class="origin">
            <span class="visually-hidden">, overruling its own </span>
            {inCode}
          </s>
        )}
      </span>
      <Icon name="open" />
    </span>
  );
}
