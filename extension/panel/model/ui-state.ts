import { type NamedLevel } from "../../../shared/levels.js";
import { isWithin } from "../../../shared/logger-names.js";
import type { ScopeRef } from "../../../shared/record.js";
import { parseQuery, type Predicate } from "./search/query.js";
import type { LoggerRef } from "./tree/tree-rows.js";

export interface Notice {
  text: string;
  isProblem: boolean;
}

export interface MenuItem {
  text: string;
  run: () => void;
  /** Draws a line above it. */
  startsGroup?: boolean;
  /** Given for one of several choices. */
  isChecked?: boolean;
}

export interface OpenMenu {
  label: string;
  items: MenuItem[];
  place: DOMRect;
  /** Gets the focus back. */
  opener: HTMLElement | null;
}

/** What the user is looking at. None of it is saved. */
export interface UiState {
  theme: "light" | "dark";
  tab: string;
  /** The selected logger, which also filters the records. */
  logger: LoggerRef | undefined;
  collapsed: ReadonlySet<string>;
  query: string;
  /** One run of a scope. */
  run: ScopeRef | undefined;
  range: [from: number, to: number] | undefined;
  /** While paused, the id of the first entry that is not shown. */
  pausedAt: number | undefined;
  entryId: number | undefined;
  notice: Notice | undefined;
  menu: OpenMenu | undefined;
}

export const NO_FILTERS = { logger: undefined, query: "", run: undefined, range: undefined };

export const INITIAL_UI: UiState = {
  ...NO_FILTERS,
  theme: "light",
  tab: "Records",
  collapsed: new Set(),
  pausedAt: undefined,
  entryId: undefined,
  notice: undefined,
  menu: undefined,
};

/** A query that cannot be read filters nothing, and says why. */
export function compileFilter(
  { logger, query, run }: UiState,
  levels: readonly NamedLevel[],
): { matches: Predicate; error?: string } {
  let terms: Predicate[] = [];
  let error: string | undefined;
  try {
    terms = parseQuery(query, levels);
  } catch (thrown) {
    error = (thrown as Error).message;
  }
  if (run) terms.unshift(({ scopes }) => scopes?.some(({ id }) => id === run.id) ?? false);
  const matches: Predicate = (entry) => {
    // A gap matters whatever is being looked for.
    if (entry.kind === "loss") return true;
    if (logger && entry.source.key !== logger.sourceKey) return false;
    if (logger && entry.kind === "record" && !isWithin(entry.name, logger.name)) return false;
    return terms.every((term) => term(entry));
  };
  return { matches, error };
}
