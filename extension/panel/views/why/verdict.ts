// The answer in one line. The route says what could happen, and the logger's counts what did.
import type { DescribedNode } from "../../../../shared/diagnosis/described-tree.js";
import type { Explanation } from "../../../../shared/diagnosis/explain.js";
import { isSameOutlet } from "../../../../shared/diagnosis/problems.js";
import type { HandlerInfo } from "../../../../shared/protocol.js";
import { plural } from "../../model/describe.js";

export interface Verdict {
  tone: "pass" | "maybe" | "block";
  text: string;
}

function describeDrops({ emitted, filtered }: DescribedNode): string {
  if (emitted)
    return `${filtered.toLocaleString("en")} of the ${plural(emitted + filtered, "call")}`;
  return filtered === 1 ? "the only call" : `all ${plural(filtered, "call")}`;
}

export function verdictOf(
  { emitted, handlers, steps, text }: Explanation<HandlerInfo>,
  node: DescribedNode,
  levelName: string,
): Verdict {
  const [headline = ""] = text.split("\n", 1);
  const hasDrops = node.filtered > 0 && steps.some(({ kind }) => kind === "filter");
  const drops = hasDrops ? ` A filter has dropped ${describeDrops(node)} that met the level.` : "";
  if (!emitted) return { tone: "block", text: headline + drops };
  const subject = `${levelName} on ${node.name}`;
  if (hasDrops && !node.emitted)
    return { tone: "block", text: `${subject} would get as far as the filters.${drops}` };
  const isDoubled = handlers.some((handler, index) =>
    handlers.slice(index + 1).some((other) => isSameOutlet(handler, other)),
  );
  // Once to the console and once to a file is no doubling.
  const outcome = isDoubled
    ? headline
    : `${subject} would come out, through ${handlers.map(({ name }) => name).join(" and ")}.`;
  return { tone: isDoubled || hasDrops ? "maybe" : "pass", text: outcome + drops };
}
