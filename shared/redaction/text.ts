// Redacts one string. Finders only report spans, on the text and on its unescaped readings, so
// they need not know about each other or about escapes, and the text between spans is untouched.
import { positionsIn, unescapeOnce } from "./escapes.js";
import { eachMatch, findForms } from "./forms.js";
import { ESCAPES, FORMS, hintsIn, PAIRS } from "./hints.js";
import { HARMLESS, judgeName } from "./names.js";
import { findPairs } from "./pairs.js";
import {
  knowsSecrets,
  marker,
  MARKERS,
  type Policy,
  type ReadName,
  type Report,
  WITHHELD,
} from "./policy.js";

/** How far past a cut the scan goes, to recognise a secret that straddles it. */
const MARGIN = 4096;
const MAX_UNESCAPES = 3;
const MAX_PASSES = 4;
const MAX_CACHED_NAMES = 5000;

type Span = [start: number, end: number, rule: string | undefined];

function remember<T>(cache: Map<string, T>, name: string, value: T): T {
  if (cache.size > MAX_CACHED_NAMES) cache.clear();
  if (name.length < 100) cache.set(name, value);
  return value;
}

export function kindOfName(name: string, policy: Policy): number {
  const { kinds } = policy.cache;
  return (
    kinds.get(name) ?? remember(kinds, name, policy.enabled ? judgeName(name, policy) : HARMLESS)
  );
}

/** A key as it may be shown, since keys can be secrets too, and its kind. */
export function readName(name: string, policy: Policy): ReadName {
  const known = policy.cache.names.get(name);
  if (known) return known;
  const text = redactText(name, policy);
  return remember(policy.cache.names, name, { text, kind: kindOfName(text, policy) });
}

function find(
  text: string,
  policy: Policy,
  literals: readonly string[],
  kind: number,
  report: Report,
  depth: number,
): void {
  for (const literal of literals) {
    for (let at = 0; (at = text.indexOf(literal, at)) >= 0; at += literal.length) {
      report(at, at + literal.length, "known");
    }
  }
  policy.find?.(text, report);
  const hints = hintsIn(text);
  if (hints & FORMS) findForms(text, report);
  if (hints & PAIRS) findPairs(text, (name) => kindOfName(name, policy), report, kind);
  const reading = depth < MAX_UNESCAPES && hints & ESCAPES ? unescapeOnce(text) : text;
  if (reading === text) return;
  let original: ReturnType<typeof positionsIn> | undefined;
  const reportOriginal: Report = (start, end, rule) => {
    original ??= positionsIn(text);
    report(original(start), original(end), rule);
  };
  find(reading, policy, literals, HARMLESS, reportOriginal, depth + 1);
}

function redactOnce(
  text: string,
  policy: Policy,
  literals: readonly string[],
  kind: number,
): string {
  const limit = policy.limits.string;
  const cutMark = `…[cut at ${limit} characters]`;
  const isCut = text.length > limit + (text.endsWith(cutMark) ? cutMark.length : 0);
  const spans: Span[] = [];
  const report: Report = (start, end, rule) => {
    if (end > start) spans.push([start, end, rule]);
  };
  const scanned = isCut
    ? text.slice(
        0,
        literals.reduce((end, { length }) => Math.max(end, limit + length), limit + MARGIN),
      )
    : text;
  if (policy.enabled) find(scanned, policy, literals, kind, report, 0);
  if (!spans.length && !isCut) return text;

  // Markers already there go first, so that redacting twice changes nothing.
  const marked: Span[] = [];
  eachMatch(scanned, MARKERS, (match, end) => void marked.push([match.index, end, match[1]]));
  let result = "";
  let done = 0;
  for (const [start, end, rule] of marked.concat(spans).sort((a, b) => a[0] - b[0])) {
    if (isCut && start >= limit) break;
    if (start >= done) result += text.slice(done, start) + marker(rule);
    done = Math.max(done, end);
  }
  if (!isCut) return result + text.slice(done);
  return result + text.slice(done, limit).replace(/[\ud800-\udbff]$/, "") + cutMark;
}

/**
 * `known` holds further secret texts for this call alone, and `kind` is that of the name which the
 * text was logged under.
 */
export function redactText(
  text: string,
  policy: Policy,
  known?: readonly string[],
  kind = HARMLESS,
): string {
  const needsWork =
    text.length > policy.limits.string ||
    (policy.enabled &&
      (knowsSecrets(policy) ||
        policy.find ||
        hintsIn(text) ||
        (known && containsAny(text, known))));
  return needsWork ? redactFully(text, policy, known, kind) : text;
}

export function containsAny(text: string, parts: readonly string[]): boolean {
  for (const part of parts) if (text.includes(part)) return true;
  return false;
}

function redactFully(
  text: string,
  policy: Policy,
  known: readonly string[] | undefined,
  kind: number,
): string {
  const literals = [...policy.literals, ...policy.registered, ...(known ?? [])];
  try {
    // Taking a secret out can bring its neighbours into view.
    for (let pass = 0, before; pass < MAX_PASSES && text !== before; pass++) {
      text = redactOnce((before = text), policy, literals, kind);
    }
    return text;
  } catch {
    return WITHHELD;
  }
}
