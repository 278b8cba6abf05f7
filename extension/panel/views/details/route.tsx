import type { JSX } from "preact";
import type { RouteStep } from "../../../../shared/protocol.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { fixFor } from "../why/fixes.js";
import { Step } from "../why/step.js";

function describeOutcome([logger, handler, outcome]: RouteStep): string {
  const who = `${handler} on ${logger}`;
  if (outcome === "taken") return `${who} took it.`;
  if (outcome === "level") return `${who} turned it away by its level.`;
  if (outcome.startsWith("filter:"))
    return `${who} turned it away by its filter ${outcome.slice("filter:".length)}.`;
  return `${who} failed on it.`;
}

/** What really happened, as the page noted it at the time. */
export function Route({ entry, route }: { entry: ShownEntry; route: RouteStep[] }): JSX.Element {
  const { source, name, level } = entry;
  const node = source.isLive && source.frame ? source.tree.nodes.get(name) : undefined;
  const stops = node ? source.tree.planOf(node).stops : [];
  const isTaken = route.some(([, , outcome]) => outcome === "taken");
  // One handler passing over what another takes is what levels and filters are for.
  const verdictOf = (outcome: string): "pass" | "skip" | "block" =>
    outcome === "taken" ? "pass" : isTaken && outcome !== "failed" ? "skip" : "block";
  return (
    <ol class="steps" aria-label="What happened">
      {route.map((step, index) => {
        const [logger, handlerName, outcome] = step;
        const stop = stops.find(
          (each) =>
            each.logger === logger &&
            each.handler.name === handlerName &&
            (each.level ?? each.handler.level) > level,
        );
        const fix =
          outcome === "level" && stop
            ? fixFor(
                { kind: "handler", logger, handler: stop.handler },
                name,
                level,
                source.globals.levels,
              )
            : undefined;
        return (
          <Step
            key={index}
            verdict={verdictOf(outcome)}
            text={describeOutcome(step)}
            source={source}
            fix={fix}
          />
        );
      })}
      {!route.length && (
        <Step
          verdict="block"
          text="No handler was on its way, so only this panel saw it."
          source={source}
        />
      )}
    </ol>
  );
}
