import type { JSX } from "preact";
import { MARKERS } from "../../../../shared/redaction/policy.js";
import { Highlighted } from "../search/hits.js";

export const ruleName = (rule: string | undefined): string => rule ?? "sensitive name";

/** Text from the page, with each redacted spot marked by the rule that fired, and each hit. */
export function Marked({ text }: { text: string }): JSX.Element {
  const parts = text.split(MARKERS) as (string | undefined)[];
  return (
    <>
      {parts.map((part, index) =>
        index % 2 === 0 ? (
          <Highlighted key={index} text={part ?? ""} />
        ) : (
          <mark key={index} title={`Redacted by the rule: ${ruleName(part)}`}>
            [redacted{part && `:${part}`}]
          </mark>
        ),
      )}
    </>
  );
}

const pad = (value: number, width = 2): string => String(value).padStart(width, "0");

export function clockTime(time: number): string {
  const date = new Date(time);
  return `${pad(date.getHours())}:${pad(date.getMinutes())}:${pad(date.getSeconds())}.${pad(date.getMilliseconds(), 3)}`;
}
