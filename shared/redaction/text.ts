// Redacts one string. Finders only report spans, so the text between them is untouched.
import { type HasCauses, noteCause } from "./causes.js";
import { findSecrets, hasOwnRules, type Places, scan } from "./find.js";
import { COOKIE, HARMLESS, type Kind } from "./kinds.js";
import { noteMention, type Reader } from "./mention.js";
import { eachMatch } from "./patterns.js";
import { marker, MARKERS, type Policy, type Report, WITHHELD } from "./policy.js";

/** How far past a cut the scan goes, to recognise a secret that straddles it. */
const MARGIN = 4096;
/** A text up to this long can speak of a credential even where a smaller limit cuts it. */
const MAX_READ_WHEN_CUT = 25_000;
const MAX_PASSES = 4;
export const NONE: readonly string[] = [];

export type Span = [start: number, end: number, rule: string | undefined];

/** Whether there is any more to look for, with what the scanner found in a text. */
const needsSearch = (
  places: Places,
  policy: Policy,
  known: readonly string[],
  kind: Kind,
): boolean => !!places || kind === COOKIE || hasOwnRules(policy, known);

/** `known` holds further secret texts, and `kind` is that of the name the text was logged under. */
export const secretsIn = (
  text: string,
  policy: Policy,
  known = NONE,
  kind = HARMLESS,
): Span[] | undefined =>
  policy.enabled ? secretsAt(text, scan(text), policy, known, kind) : undefined;

function secretsAt(
  text: string,
  places: Places,
  policy: Policy,
  known: readonly string[],
  kind: Kind,
): Span[] | undefined {
  if (!needsSearch(places, policy, known, kind)) return undefined;
  let spans: Span[] | undefined;
  const report: Report = (start, end, rule) => {
    if (end > start) (spans ??= []).push([start, end, rule]);
  };
  findSecrets(text, places, policy, known, kind, report);
  return spans;
}

/** The text up to `limit`, with a marker for each span that starts before it. */
function mark(text: string, spans: Span[], limit: number): string {
  // Markers already there go first, so that redacting twice changes nothing.
  const marked: Span[] = [];
  eachMatch(text, MARKERS, (match, end) => void marked.push([match.index, end, match[1]]));
  let result = "";
  let done = 0;
  for (const [start, end, rule] of marked.concat(spans).sort((a, b) => a[0] - b[0])) {
    if (start >= limit) break;
    if (start >= done) result += text.slice(done, start) + marker(rule);
    done = Math.max(done, end);
  }
  return result + text.slice(done, limit);
}

function hideSecrets(
  text: string,
  places: Places,
  policy: Policy,
  known: readonly string[],
  kind: Kind,
): string {
  let spans = secretsAt(text, places, policy, known, kind);
  // Taking a secret out can bring its neighbours into view.
  for (let pass = 1; spans; pass++) {
    text = mark(text, spans, Infinity);
    spans = pass < MAX_PASSES ? secretsIn(text, policy, known, kind) : undefined;
  }
  return text;
}

/** How much of a text is read to redact its first `limit` characters. */
export function scannedLength(policy: Policy, limit: number, known = NONE): number {
  const literals = [...policy.literals, ...policy.registered, ...known];
  return limit + literals.reduce((most, { length }) => Math.max(most, length), MARGIN);
}

/** A text without the ending that `cutText` gives it. */
export const withoutCutNote = (text: string): string =>
  text.replace(/…\[cut at \d+ characters]$/, "");

function cutText(
  text: string,
  policy: Policy,
  known: readonly string[],
  kind: Kind,
  limit: number,
): string {
  const ending = `…[cut at ${limit} characters]`;
  const whole = text.endsWith(ending) ? text.slice(0, -ending.length) : text;
  const scanned = whole.slice(0, scannedLength(policy, limit, known));
  const kept = mark(scanned, secretsIn(scanned, policy, known, kind) ?? [], limit);
  // Half of a surrogate pair is no text.
  return kept.replace(/[\ud800-\udbff]$/, "") + ending;
}

/** `[redacted:known]` stands both for a registered secret and for a repeat, so this notes which. */
function noteKnown(text: string, policy: Policy, reader: HasCauses): void {
  const scanned = text.slice(0, policy.limits.string);
  const isRegistered = secretsIn(scanned, policy)?.some(([, , rule]) => rule === "known");
  noteCause(reader, isRegistered ? "registered" : "repeat");
}

/** `reader` is told of a credential that the text speaks of, and of causes that no marker names. */
export function redactText(
  text: string,
  policy: Policy,
  known = NONE,
  kind = HARMLESS,
  limit = policy.limits.string,
  reader?: Reader & HasCauses,
): string {
  try {
    const isCut = text.length > limit;
    const places =
      policy.enabled && (!isCut || text.length <= MAX_READ_WHEN_CUT) ? scan(text) : undefined;
    if (reader && places) noteMention(text, places, reader);
    if (!isCut && !(policy.enabled && needsSearch(places, policy, known, kind))) return text;
    const shown = isCut
      ? cutText(text, policy, known, kind, limit)
      : hideSecrets(text, places, policy, known, kind);
    if (reader && shown !== text && shown.includes(marker("known")))
      noteKnown(text, policy, reader);
    return shown;
  } catch {
    return WITHHELD;
  }
}
