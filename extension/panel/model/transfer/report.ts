// What the user is told of a file that has been read.
import { plural } from "../describe.js";

const MAX_LISTED = 5;

export class Report {
  records = 0;
  hasLocalTimes = false;
  readonly formats = new Set<string>();
  /** For each thing worth a remark, how many records it concerns and the first of their lines. */
  readonly remarks = new Map<string, { count: number; lines: number[] }>();

  remark(text: string, line: number): void {
    const remark = this.remarks.get(text) ?? { count: 0, lines: [] };
    if (++remark.count <= MAX_LISTED && remark.lines.at(-1) !== line) remark.lines.push(line);
    this.remarks.set(text, remark);
  }

  describe(name: string): string {
    const formats = this.formats.size ? ` (${[...this.formats].join(", ")})` : "";
    const remarks = [...this.remarks].map(([text, { count, lines }]) => {
      const more =
        count > MAX_LISTED ? ` and ${(count - MAX_LISTED).toLocaleString("en")} more` : "";
      return `${lines.length > 1 ? "Lines" : "Line"} ${lines.join(", ")}${more}: ${text}.`;
    });
    return [
      `Loaded ${plural(this.records, "record")} from ${name}${formats}.`,
      ...remarks,
      ...(this.hasLocalTimes ? ["Times without a zone were read as local time."] : []),
    ].join(" ");
  }
}
