// The page answers a fix a moment after the click, when the user is aiming at the next one. So a
// fixed step keeps its place and its words, struck out, until the pointer leaves the view.
import type { ExplainStep } from "../../../../shared/diagnosis/explain.js";
import type { HandlerInfo } from "../../../../shared/protocol.js";
import type { Fix } from "./fixes.js";

type Step = ExplainStep<HandlerInfo>;

export interface Row {
  /** The same before and after a fix. */
  key: string;
  /** `skip` where the record does not go, while another handler would take it. */
  verdict: Step["verdict"] | "skip";
  text: string;
  fix?: Fix;
  isFixed?: boolean;
}

/** A row as it was when its fix was clicked. */
export interface HeldRow {
  row: Row;
  index: number;
}

export function rowsOf(steps: Step[], fixFor: (step: Step) => Fix | undefined): Row[] {
  const counts = new Map<string, number>();
  const hasTaker = steps.some(({ kind, verdict }) => kind === "handler" && verdict !== "block");
  return steps.map((step) => {
    const name = `${step.kind} ${step.handler?.id}`;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const isOrdinary =
      hasTaker && step.verdict === "block" && ["handler", "propagate"].includes(step.kind);
    const verdict = isOrdinary ? "skip" : step.verdict;
    return { key: `${name} ${count}`, verdict, text: step.text, fix: fixFor(step) };
  });
}

export function withHeld(current: Row[], held: HeldRow[]): Row[] {
  const rows = [...current];
  for (const { row, index } of [...held].sort((a, b) => a.index - b.index)) {
    const at = rows.findIndex(({ key }) => key === row.key);
    const now = rows[at];
    if (!now) rows.splice(index, 0, { ...row, verdict: "pass", isFixed: true });
    else if (now.verdict !== "block" && now.verdict !== "skip")
      rows[at] = { ...row, verdict: now.verdict, isFixed: true };
  }
  return rows;
}
