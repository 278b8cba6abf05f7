// Finds the secrets in one string. The scanner is made from the rules' own starts, so it cannot miss
// a rule, and each rule looks only at the places that the scanner found for it.
import { findCookies } from "./cookies.js";
import { positionsIn, unescapeOnce } from "./escapes.js";
import { COOKIE, HARMLESS, hidesQuotedInput, type Kind } from "./kinds.js";
import { hasOwnNames, isAllowedName, nameStarts } from "./names.js";
import { PairReader } from "./pairs.js";
import { anyOf, eachMatch, endOfMatch, matchAt } from "./patterns.js";
import type { Policy, Report } from "./policy.js";
import { findQuotedInput, QUOTING_WORDS } from "./quoted-input.js";
import { FORM_RULES, type FormRule } from "./rules/forms.js";
import { TOKEN_RULES, type TokenRule } from "./rules/tokens.js";
import { LONG_WORD, makeScanner, type Place, type Scanner, type Start } from "./scanner.js";
import { signInStarts } from "./sign-in.js";
import { findParameters } from "./sql.js";
import { listOf } from "./words.js";

const MAX_UNESCAPES = 3;
/** How much of the text before a match its check is shown. */
const CONTEXT = 12;
/** An escape in the separator after a name, or at the start of its value. */
const ESCAPE_AFTER_NAME = /[\w.-]{0,64}[\s"':=,\]]{0,9}(?:[a-z]{0,9} ?)?(?:[%\\+]|&quot;)/iy;

type Form = Omit<FormRule, "example">;
/** An escape is `hiding` if it may stand for a letter or an `@`, which a start could be made of. */
type Row = Form[] | "name" | "sign-in" | "parameters" | "quoting" | "escape" | "hiding";
/** What the scanner found in a text, if anything. */
export type Places = Place<Row>[] | undefined;

/** Whether each part is a word or a small number, as in `sk-fading-circle-2`. */
const isWordy = (text: string): boolean =>
  /^(([A-Z]?[a-z]{1,15}|[A-Z]{1,6}|\d{1,4})([_.-]+|$))+$/.test(text);

function formOfToken({ name, starts, rest, also = "" }: TokenRule): Form {
  const start = listOf(starts).join("|").replace(/[.$]/g, "\\$&");
  const more = `[\\w${also}-]`;
  const body = typeof rest === "number" ? `${more}{${rest}}` : rest.source;
  // A word starts after anything but a letter or digit, or after a terminal's colour code.
  const pattern = RegExp(`(?<![A-Za-z\\d](?<!\\[\\d\\d?m))((?:${start})${body}${more}*)`);
  return { name, starts, pattern, check: (token) => !isWordy(token) };
}

const isLowerCase = (code: number): boolean => code >= 97 && code <= 122;

/** `path` is no `pat` and `keyboard` no `key`, but `keys` is. */
const endsWord = (text: string, _at: number, end: number): boolean =>
  !isLowerCase(text.charCodeAt(text[end] === "s" ? end + 1 : end));

const speltAs =
  (start: string) =>
  (text: string, at: number): boolean =>
    text.startsWith(start, at);

/** Most long words are ids. One is a place only if a form matches, or if an escape is before it. */
function mayMatch(forms: Form[]): Start<Row>["fits"] {
  const anyForm = anyOf(/(?<=[%\\"])/y, ...forms.map(({ pattern }) => pattern));
  return (text, at) => endOfMatch(anyForm, text, at) >= 0;
}

function buildScanner(): Scanner<Row> {
  const startsOf = (list: string[], row: Row, fits?: Start<Row>["fits"]): Start<Row>[] =>
    list.map((text) => ({ text, row, fits }));
  const compile = (form: Form): Form => ({
    ...form,
    pattern: RegExp(form.pattern, form.pattern.flags + (form.isAnywhere ? "gd" : "yd")),
  });
  const longWordForms = FORM_RULES.filter(({ starts }) => starts === LONG_WORD).map(compile);
  return makeScanner([
    ...TOKEN_RULES.flatMap((rule) => {
      const row = [compile(formOfToken(rule))];
      return listOf(rule.starts).map((text) => ({ text, row, fits: speltAs(text) }));
    }),
    ...FORM_RULES.filter(({ starts }) => starts !== LONG_WORD).flatMap((rule) =>
      startsOf(listOf(rule.starts), [compile(rule)]),
    ),
    ...startsOf([LONG_WORD], longWordForms, mayMatch(longWordForms)),
    ...startsOf(nameStarts(), "name", endsWord),
    ...startsOf(signInStarts(), "sign-in", endsWord),
    ...startsOf(listOf("params: parameters:"), "parameters"),
    ...startsOf(listOf(QUOTING_WORDS), "quoting"),
    ...startsOf(listOf("% \\ + &quot;"), "escape"),
    ...startsOf(listOf("%4 %5 %6 %7 %25 \\u00"), "hiding"),
  ]);
}

let scanner: Scanner<Row> | undefined;

/** The scanner takes a few milliseconds to make, so that waits for the first string. */
export const scan: Scanner<Row> = (text) => (scanner ??= buildScanner())(text);

/** Whether a text may hold a sensitive name. Most do not, which spares judging them. */
export const mayHoldName = (text: string, policy: Policy): boolean =>
  hasOwnNames(policy) || !!scan(text)?.some(({ row }) => row === "name");

/** Reports a match that passes its form's check. Returns where the form may next be tried. */
function judgeMatch(
  match: RegExpExecArray,
  form: Form,
  policy: Policy,
  kind: Kind,
  report: Report,
): number {
  const groups = match.indices as [number, number][];
  const [[start], [, end]] = [groups[1], groups.at(-1)] as [[number, number], [number, number]];
  const text = match.input;
  const isCard = form.name === "card";
  const before = text.slice(Math.max(0, Math.min(start, match.index) - CONTEXT), start);
  const isAllowed =
    form.isByContext && before.match(/[\w-]+/g)?.some((word) => isAllowedName(word, policy));
  const holds =
    !isAllowed &&
    !(isCard && kind.isId && /^\d+$/.test(text)) &&
    (form.check?.(text.slice(start, end), before) ?? true);
  if (holds) report(start, end, form.name);
  // A card's number, or a context, may begin inside a match that is none.
  return holds || !(isCard || form.isByContext) ? end : match.index + 1;
}

function verify(
  text: string,
  places: Place<Row>[],
  policy: Policy,
  kind: Kind,
  report: Report,
): void {
  let pairs: PairReader | undefined;
  let hasReadParameters = false;
  /** How far each form has been tried. */
  let done: Map<Form, number> | undefined;
  for (const { at, end, row } of places) {
    if (row === "name" && !hasOwnNames(policy))
      (pairs ??= new PairReader(text, policy, report)).readAt(end);
    if (row === "parameters" && !hasReadParameters) {
      hasReadParameters = true;
      findParameters(text, end, policy, report);
    }
    if (typeof row === "string") continue;
    for (const form of row) {
      if (at < (done?.get(form) ?? 0)) continue;
      if (form.isAnywhere) {
        eachMatch(text, form.pattern, (match) => judgeMatch(match, form, policy, kind, report));
        (done ??= new Map()).set(form, Infinity);
      } else {
        const match = matchAt(form.pattern, text, at);
        if (match) (done ??= new Map()).set(form, judgeMatch(match, form, policy, kind, report));
      }
    }
  }
}

/** Unescaping pays only if an escape may hide a start, or may have kept a rule from matching. */
function hasCauseToUnescape(text: string, places: Place<Row>[]): boolean {
  if (!places.some(({ row }) => row === "escape")) return false;
  return places.some(({ row, end }) =>
    row === "name" ? matchAt(ESCAPE_AFTER_NAME, text, end) : row === "hiding" || Array.isArray(row),
  );
}

function findOwn(text: string, policy: Policy, known: readonly string[], report: Report): void {
  const { literals, registered, findRegistered } = policy;
  for (const list of [literals, known, findRegistered?.of === registered ? [] : registered]) {
    for (const literal of list) {
      for (let at = 0; (at = text.indexOf(literal, at)) >= 0; at += literal.length)
        report(at, at + literal.length, "known");
    }
  }
  findRegistered?.(text, report);
  policy.find?.(text, report);
}

/** `places` are the scanner's. `kind` is that of the name which the whole text was logged under. */
export function findSecrets(
  text: string,
  places: Place<Row>[] = [],
  policy: Policy,
  known: readonly string[],
  kind: Kind,
  report: Report,
  depth = 0,
): void {
  const hasOwn = hasOwnRules(policy, known);
  if (hasOwn) findOwn(text, policy, known, report);
  verify(text, places, policy, kind, report);
  if (kind === COOKIE) findCookies(text, 0, policy, report);
  if (hidesQuotedInput(kind)) findQuotedInput(text, 0, report);
  if (hasOwnNames(policy)) {
    const pairs = new PairReader(text, policy, report);
    eachMatch(text, /[\w.\xc0-\ufeff-]{2,}/g, (_, end) => pairs.readAt(end));
  }
  const hasCause = hasCauseToUnescape(text, places) || (hasOwn && places.length > 0);
  const reading = hasCause && depth < MAX_UNESCAPES ? unescapeOnce(text) : text;
  if (reading === text) return;
  let original: ReturnType<typeof positionsIn> | undefined;
  const reportOriginal: Report = (start, end, rule) => {
    original ??= positionsIn(text);
    report(original(start), original(end), rule);
  };
  findSecrets(reading, scan(reading), policy, known, HARMLESS, reportOriginal, depth + 1);
}

/** Whether there is more to look for than the scanner knows of. */
export const hasOwnRules = (policy: Policy, known: readonly string[]): boolean =>
  known.length + policy.literals.length + policy.registered.length > 0 ||
  !!policy.find ||
  hasOwnNames(policy);
