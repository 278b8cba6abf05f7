import type { JSX } from "preact";
import type { LayerInfo } from "../../../../shared/protocol.js";
import {
  describeSetting,
  describeRemaining,
  duration,
  type TimeSource,
} from "../../model/describe.js";
import type { Source } from "../../model/page/source.js";
import { useStores } from "../context.js";
import { Table } from "../controls.js";
import { OverrideForm } from "./override-form.js";

/** Standing levels are in the tree instead. */
export const overridesOf = ({ globals }: Source): LayerInfo[] =>
  globals.layers.filter(({ rule }) => !rule || rule.temporary);

function remainingOf({ rule, active, started }: LayerInfo, clock: TimeSource): string {
  // A condition on a call's scope or fields has no answer between calls, so only a rule's URL counts.
  const state = rule?.url && !active ? " (not now)" : "";
  if (rule) return describeRemaining(rule, clock) + state;
  return `until the code ends it (${duration(clock.now - started)} so far)`;
}

export function OverridesView(): JSX.Element {
  const { clock, loggerFocus, pages, settings } = useStores();
  const { subject } = loggerFocus;
  const overrides = pages.all.flatMap((source) =>
    overridesOf(source).map((layer) => ({ source, layer })),
  );
  return (
    <div class="scroll">
      {subject?.source.frame && <OverrideForm source={subject.source} logger={subject.node.name} />}
      <h2>Active overrides</h2>
      {overrides.length ? (
        <Table
          label="Active overrides"
          columns={["Override", "Source", "Label", "Remaining", "Action"]}
        >
          {overrides.map(({ source, layer }) => {
            const own = settings.rulesOf(source).find(({ id }) => id === layer.rule?.id);
            return (
              <tr key={`${source.id} ${layer.order}`}>
                <td>
                  {describeSetting(layer, source.globals.levels)}{" "}
                  {source.key !== "top" && <span class="tag">{source.label}</span>}
                </td>
                <td>{layer.source === "panel" ? "panel" : "code"}</td>
                <td>{layer.label ?? "–"}</td>
                <td>{remainingOf(layer, clock)}</td>
                <td>
                  {own && (
                    <button type="button" onClick={() => settings.cancel((rule) => rule === own)}>
                      Cancel
                    </button>
                  )}
                </td>
              </tr>
            );
          })}
        </Table>
      ) : (
        <p class="dim">None, from the panel or from code.</p>
      )}
    </div>
  );
}
