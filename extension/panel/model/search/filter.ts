import type { NamedLevel } from "../../../../shared/levels.js";
import { isWithin } from "../../../../shared/logger-names.js";
import type { ScopeRef } from "../../../../shared/record.js";
import { isSameFlow } from "../../../../shared/scope-path.js";
import type { Tone } from "../../../../shared/tones.js";
import type { ShownEntry } from "../records/entry.js";
import type { LoggerRef } from "../tree/tree-rows.js";
import { parseQuery, type Predicate } from "./query.js";

/** What decides which records are listed. */
export interface Filter {
  /** The logger selected in the tree. */
  logger: LoggerRef | undefined;
  query: string;
  /** One run of a scope. As the lead-up to a record, it takes in that whole flow of work. */
  run: (ScopeRef & { leadsTo?: ShownEntry }) | undefined;
  range: [from: number, to: number] | undefined;
  /** The level toggles that are on. With none, every level is listed. */
  tones: readonly Tone[];
}

/** Lists every record. */
export const NO_FILTER: Filter = {
  logger: undefined,
  query: "",
  run: undefined,
  range: undefined,
  tones: [],
};

/** A query that cannot be read filters nothing, and says why. */
export function compileFilter(
  { logger, query, run }: Filter,
  levels: readonly NamedLevel[],
): { matches: Predicate; error?: string } {
  let terms: Predicate[] = [];
  let error: string | undefined;
  try {
    terms = parseQuery(query, levels);
  } catch (thrown) {
    error = (thrown as Error).message;
  }
  if (run?.leadsTo) terms.unshift(({ scopes }) => isSameFlow(scopes, run.leadsTo?.scopes));
  else if (run) terms.unshift(({ scopes }) => scopes?.some(({ id }) => id === run.id) ?? false);
  const matches: Predicate = (entry) => {
    // A gap matters whatever is being looked for.
    if (entry.kind === "loss") return true;
    if (logger && entry.source.key !== logger.sourceKey) return false;
    if (logger && entry.kind === "record" && !isWithin(entry.name, logger.name)) return false;
    return terms.every((term) => term(entry));
  };
  return { matches, error };
}
