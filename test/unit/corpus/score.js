import { inspect } from "node:util";
import { JsonFormatter } from "../../../page-lib/index.js";
import { recordOf } from "../support.js";

export const dump = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });

/** A line for each case that leaked its secret, lost the text around it, or was harmless and damaged. */
export function failuresIn(cases) {
  return cases.flatMap(({ id, secret, pieces, keep, args }) => {
    const record = recordOf(...args());
    const line = new JsonFormatter().format(record);
    const isWhole = keep.every(
      (text) => line.includes(text) || line.includes(JSON.stringify(text).slice(1, -1)),
    );
    const everything = line + dump(record);
    const shown = line.slice(line.indexOf('"message"')).slice(-260);
    if (secret === null)
      return isWhole && !line.includes("[redacted") ? [] : `damaged ${id} ${shown}`;
    if ([secret, ...pieces].some((text) => everything.includes(text)))
      return `leaked ${id} ${shown}`;
    return isWhole ? [] : `lost ${id} ${shown}`;
  });
}
