import { dumpView } from "../../shared/diagnosis/dump.js";
import {
  explainRoute,
  type ExplainStep as Step,
  type Explanation as Result,
} from "../../shared/diagnosis/explain.js";
import type { TreeView } from "../../shared/diagnosis/view.js";
import { type Level, parseLevel } from "../../shared/levels.js";
import { redactText } from "../../shared/redaction/text.js";
import type { Filter } from "../types/filter.js";
import type { AnyHandler } from "../types/handler.js";
import type { LivePlan, LoggerNode } from "../types/tree.js";
import { nameOfFilter } from "../core/filter.js";
import { bindingOf, nodeOf } from "../core/get-logger.js";
import type { Handler } from "../core/handler.js";
import type { Logger } from "../core/logger.js";
import { currentPlan } from "../core/plan.js";
import { state } from "../core/state.js";
import { completeFallback } from "../handlers/fallback.js";

export type Explanation = Result<Handler>;
export type ExplainStep = Step<Handler>;

const liveView = (): TreeView<AnyHandler, Filter, LoggerNode> => ({
  root: nodeOf(""),
  levels: state.levels,
  disable: state.disable,
  planOf: currentPlan,
  nameOfFilter,
});

/** What would become of a record logged here and now. Emits nothing, and runs no filter. */
export function explain(logger: Logger | string, level: Level): Explanation {
  completeFallback();
  const node = nodeOf(logger);
  const { floor = 0 } = typeof logger === "string" ? {} : bindingOf(logger);
  const planOf = (): LivePlan => {
    const plan = currentPlan(node);
    // The level given to `child` hides calls as the logger's own would.
    return floor > plan.level.value
      ? { ...plan, level: { value: floor, logger: node.name } }
      : plan;
  };
  const explanation = explainRoute(
    { ...liveView(), planOf },
    node,
    parseLevel(level, state.levels),
  );
  return { ...explanation, text: redactText(explanation.text, state.policy) } as Explanation;
}

/** The logger tree as text. */
export function dumpTree(): string {
  const lines = dumpView(liveView()).split("\n");
  return lines.map((line) => redactText(line, state.policy)).join("\n");
}
