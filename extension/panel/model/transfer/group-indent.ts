import type { ConsoleGroup } from "../records/console-groups.js";
import type { ShownEntry } from "../records/entry.js";

/**
 * Returns a function that gives the indent of each entry of one text, in turn. Only groups whose
 * header is in that text count, so a record that is copied alone starts at the margin.
 */
export function groupIndenter(): (entry: ShownEntry) => string {
  const opened = new WeakSet<ConsoleGroup>();
  return (entry) => {
    let indent = "";
    for (let group = entry.group; group; group = group.parent)
      if (opened.has(group)) indent += "  ";
    if (entry.opens) opened.add(entry.opens);
    return indent;
  };
}
