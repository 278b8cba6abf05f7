/** Reports that `text.slice(start, end)` is secret. Without a rule, its name gave it away. */
export type Report = (start: number, end: number, rule?: string) => void;

export interface Limits {
  /** Levels of nesting. */
  depth: number;
  /** Items of one array, object, Map or Set. */
  width: number;
  /** Characters of one string. */
  string: number;
  /** Per record: each value counts 20, and each character 1. */
  work: number;
}

/**
 * What to redact. A policy is replaced, never changed, so what is cached for it stays true. The optional hooks
 * are built by `configureRedaction`; an app that never calls it does not ship their code.
 */
export interface Policy {
  enabled: boolean;
  limits: Limits;
  /** Sensitive names added in a panel. */
  keys: readonly string[];
  /** Secret texts from a panel, and from `registerSecret`. */
  literals: readonly string[];
  registered: readonly string[];
  /** Overrules the built-in judgement of a name: true is secret, false is allowed. */
  judge?: (name: string, words: string) => boolean | undefined;
  find?: (text: string, report: Report) => void;
  /** Gives the rule that hides the value at `path`, if one does. */
  inspect?: (value: unknown, path: readonly string[]) => string | undefined;
  /** Gives what to log in place of an object, if not the object. */
  standIn?: (value: object) => unknown;
  /** Runs a log call so that a reactive framework does not see what it reads. */
  untracked?: (read: () => void) => unknown;
  /** Finds all of `registered` at once, as long as that is still the list that it was made `of`. */
  findRegistered?: ((text: string, report: Report) => void) & { of: readonly string[] };
}

/** A copy with changes. */
export const revisePolicy = (policy: Policy, changes?: Partial<Policy>): Policy => ({
  ...policy,
  ...changes,
});

export const defaultPolicy = (): Policy => ({
  enabled: true,
  limits: { depth: 32, width: 10_000, string: 100_000, work: 2_000_000 },
  keys: [],
  literals: [],
  registered: [],
});

export const marker = (rule?: string): string => (rule ? `[redacted:${rule}]` : "[redacted]");

export const MARKERS = /\[redacted(?::([\w-]{1,40}))?]/g;

/** Stands in for a value that a failing rule could not judge. */
export const WITHHELD = "[redacted:rule-failed]";
