import type { JSX } from "preact";
import type { DescribedNode } from "../../../../shared/diagnosis/described-tree.js";
import { nameOfLevel } from "../../../../shared/levels.js";
import type { Rule } from "../../../../shared/protocol.js";
import type { Source } from "../../model/page/source.js";
import { hasLevelInCode } from "../../model/tree/level-origin.js";
import type { RuleSpec } from "../../stores/settings.js";
import { useStores } from "../context.js";
import { Checkbox, LevelSelect, Table } from "../controls.js";
import { retune } from "./fixes.js";

/** A logger's switches and handlers, each changeable until reload. */
export function LoggerSettings({
  source,
  node,
}: {
  source: Source;
  node: DescribedNode;
}): JSX.Element {
  const { settings } = useStores();
  const { levels } = source.tree;
  const plan = source.tree.planOf(node);
  const rules = settings.rulesOf(source);

  const replace = (isOld: (rule: Rule) => boolean, spec: RuleSpec | undefined): void => {
    settings.cancel((rule) => rules.includes(rule) && isOld(rule));
    if (spec) settings.addOverride(source, spec);
  };
  // Switching back removes the panel's setting rather than adding its opposite.
  const flip = (key: "propagate" | "disabled") => (value: boolean) => {
    const isOpposite = (rule: Rule): boolean => rule.logger === node.name && rule[key] === !value;
    replace(isOpposite, rules.some(isOpposite) ? undefined : { logger: node.name, [key]: value });
  };

  return (
    <>
      <h2>Change {node.name} until reload</h2>
      <p class="row wrap">
        {node.parent && (
          <Checkbox isChecked={plan.barrier?.logger !== node.name} onChange={flip("propagate")}>
            propagate
          </Checkbox>
        )}
        <Checkbox isChecked={plan.disabled.value} onChange={flip("disabled")}>
          disabled
        </Checkbox>
        <span class="dim">
          Its own level in code:{" "}
          {hasLevelInCode(node) ? nameOfLevel(node.level, levels) : "not set"}
        </span>
      </p>
      {plan.stops.length > 0 && (
        <Table label="Handlers on the way" columns={["Handler", "On", "Filters", "Level"]}>
          {plan.stops.map(({ logger, handler, fallback }, index) => {
            const isOwn = (rule: Rule): boolean => rule.handlerId === handler.id;
            return (
              <tr key={index}>
                <td>{handler.name}</td>
                <td>{fallback ? "fallback" : logger}</td>
                <td>{handler.filters.join(", ") || "none"}</td>
                <td>
                  <LevelSelect
                    label={`Handler level of ${handler.name} on ${logger}`}
                    none={`${nameOfLevel(handler.level, levels)} (code)`}
                    levels={levels}
                    value={rules.findLast(isOwn)?.handlerLevel}
                    onChange={(level) =>
                      replace(isOwn, level === undefined ? undefined : retune(handler, level))
                    }
                  />
                </td>
              </tr>
            );
          })}
        </Table>
      )}
    </>
  );
}
