import { dumpView } from "../../shared/diagnosis/dump.js";
import {
  type ExplainStep as Step,
  explainRoute,
  type Explanation as Result,
} from "../../shared/diagnosis/explain.js";
import type { TreeView } from "../../shared/diagnosis/view.js";
import { type Level, parseLevel } from "../../shared/levels.js";
import { redactText } from "../../shared/redaction/text.js";
import { type Filter, nameOfFilter } from "./filter.js";
import type { Handler } from "./handler.js";
import { type Logger, nodeOf } from "./logger.js";
import { state } from "./state.js";
import { type LoggerNode, currentPlan } from "./tree.js";

export type Explanation = Result<Handler>;
export type ExplainStep = Step<Handler>;

const liveView = (): TreeView<Handler, Filter, LoggerNode> => ({
  root: nodeOf(""),
  levels: state.levels,
  disable: state.disable,
  planOf: currentPlan,
  nameOfFilter,
});

/** What would become of a record logged here and now. Emits nothing, and runs no filter. */
export function explain(logger: Logger | string, level: Level): Explanation {
  const explanation = explainRoute(liveView(), nodeOf(logger), parseLevel(level, state.levels));
  return { ...explanation, text: redactText(explanation.text, state.policy) };
}

/** The logger tree as text. */
export function dumpTree(): string {
  const lines = dumpView(liveView()).split("\n");
  return lines.map((line) => redactText(line, state.policy)).join("\n");
}
