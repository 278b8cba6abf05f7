import type { ExplainStep } from "../../../../shared/diagnosis/explain.js";
import { type NamedLevel, nameOfLevel } from "../../../../shared/levels.js";
import { ROOT } from "../../../../shared/logger-names.js";
import type { HandlerInfo } from "../../../../shared/protocol.js";
import type { RuleSpec } from "../../stores/settings.js";

export interface Fix {
  label: string;
  rule: RuleSpec;
}

/** On the root, so that it holds for every logger that reaches the handler. */
export const retune = (handler: HandlerInfo, handlerLevel: number): RuleSpec => ({
  logger: ROOT,
  handlerId: handler.id,
  handlerLevel,
});

/** What would get a record of `logger` past a blocking step. Only code can undo `disable()`. */
export function fixFor(
  step: Pick<ExplainStep<HandlerInfo>, "kind" | "logger" | "handler">,
  logger: string,
  level: number,
  levels: readonly NamedLevel[],
): Fix | undefined {
  const name = nameOfLevel(level, levels);
  if (step.kind === "level") return { label: `Allow ${name}`, rule: { logger, level } };
  if (step.kind === "disabled") return { label: "Enable it", rule: { logger, disabled: false } };
  if (step.kind === "propagate")
    return { label: "Turn propagate on", rule: { logger: step.logger, propagate: true } };
  return step.handler && { label: `Lower it to ${name}`, rule: retune(step.handler, level) };
}
