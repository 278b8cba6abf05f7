import { type NamedLevel } from "../../../shared/levels.js";
import { isWithin } from "../../../shared/logger-names.js";
import type { ScopeRef } from "../../../shared/record.js";
import { isSameFlow } from "../../../shared/scope-path.js";
import type { Tone } from "../../../shared/tones.js";
import type { Source } from "./page/source.js";
import type { Entry } from "./records/entry.js";
import type { Run } from "./runs/run-book.js";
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
  /** Neighbours with the same heading share one line. */
  heading?: string;
}

export interface OpenMenu {
  label: string;
  items: MenuItem[];
  place: DOMRect;
  /** Gets the focus back. */
  opener: HTMLElement | null;
}

/** What decides which records are listed. */
export interface Filters {
  /** The logger selected in the tree. */
  logger: LoggerRef | undefined;
  query: string;
  /** One run of a scope. As the lead-up to a record, it takes in that whole flow of work. */
  run: (ScopeRef & { leadsTo?: Entry }) | undefined;
  range: [from: number, to: number] | undefined;
  /** The level toggles that are on. With none, every level is listed. */
  tones: readonly Tone[];
}

/** What the user is looking at. None of it is saved. */
export interface UiState extends Filters {
  theme: "light" | "dark";
  tab: string;
  collapsed: ReadonlySet<string>;
  /** A logger that the tree points out without filtering by it. */
  revealed: LoggerRef | undefined;
  /** The logger of the record last selected or asked about, until one is chosen in the tree. */
  asked: LoggerRef | undefined;
  /** What "show in context" put aside. */
  filtersBefore: Filters | undefined;
  /** The other end of a selected range of rows, which runs to `entryId`. */
  anchorId: number | undefined;
  wraps: boolean;
  /** The ids of the rows that are expanded in place. */
  expanded: ReadonlySet<number>;
  openBar: "export" | "options" | undefined;
  showsKeys: boolean;
  /** While paused, the id of the first entry that is not shown. */
  pausedAt: number | undefined;
  entryId: number | undefined;
  /** The run whose waterfall is drawn. */
  shownRun: { source: Source; run: Run } | undefined;
  notice: Notice | undefined;
  menu: OpenMenu | undefined;
}

export const NO_FILTERS: Filters = {
  logger: undefined,
  query: "",
  run: undefined,
  range: undefined,
  tones: [],
};

export const FILTER_KEYS = Object.keys(NO_FILTERS) as (keyof Filters)[];

export const isFiltered = ({ logger, query, run, range, tones }: Filters): boolean =>
  !!(logger || query.trim() || run || range || tones.length);

/** What refers to particular entries, and so ends when they are cleared or others are shown. */
export const NO_PLACES = {
  entryId: undefined,
  anchorId: undefined,
  asked: undefined,
  expanded: new Set<number>(),
  filtersBefore: undefined,
  range: undefined,
  run: undefined,
  shownRun: undefined,
} satisfies Partial<UiState>;

export const INITIAL_UI: UiState = {
  ...NO_FILTERS,
  ...NO_PLACES,
  theme: "light",
  tab: "Records",
  collapsed: new Set(),
  revealed: undefined,
  wraps: false,
  openBar: undefined,
  showsKeys: false,
  pausedAt: undefined,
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
