// The second half of detection by name: given how sensitive the name is, is this value a secret?
import { CODE, KEY, OPAQUE, PASSWORD, TOKEN } from "./names.js";

// How firmly a value is tied to the name before it.
/** `token abc`: the name may just be the previous word. */
export const ADJACENT = 0;
/** `token: abc`: the colon may introduce a remark. */
export const LABELLED = 1;
/** An object key, `token=abc`, or a quoted value. */
export const ASSIGNED = 2;

export type Tie = typeof ADJACENT | typeof LABELLED | typeof ASSIGNED;

/** A value is judged by this many characters of its start. */
export const SAMPLE = 80;

/** Says something about a secret, or stands in for one. */
const NOT_A_VALUE =
  /^([*•\s]*|true|false|null|undefined|none|same-origin|include|omit|required|missing|(in)?valid|expired|granted|denied|pending|[[<]?(redacted(:[\w-]+)?|filtered)[\]>]?|<hidden>?|\$\{\w+}?|x-[a-z-]+|(\w+ ){0,3}(must|is required|too (short|long|weak))\b.*)$/i;

/** How a remark after "password:" starts, or a stack frame's position. */
const REMARK =
  /^(\d+:\d+|\d{3}|[a-z]+(ing|ed)|incorrect|empty|(un)?set|ok|yes|not?|is|was|must|should|cannot|too|the|an?|at|please|weak|strong|error|unknown|user|network|request)$/i;

/** Counts changes between letters, digits and cases that words in camel case do not have. */
export const irregularity = (text: string): number =>
  text.match(/[a-z](?=[A-Z](?![a-z]{2}))|[a-zA-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0;

/** Whether a machine, rather than a person, seems to have made this text. */
export const looksGenerated = (text: string): boolean =>
  /^(?!\d{4}-\d\d-|https?:|0x\w{40}$)[\w+/=.,~%:|!$*-]{16,}$/.test(text) &&
  (irregularity(text) > 2 ||
    /[a-z\d]{20}|[A-Z\d]{20}|^(?=.{24})(?=.*[a-z][A-Z]).*(\d|[A-Z]{3})/.test(text));

/** Letters with a digit or symbol, and no address or path. */
const LIKE_A_PASSWORD = /^(?![^@]*@.*\.|.*\/)(?=.*([a-z]\d|\w[!@#$%^&*]\w))\S{6,}$/i;

export function isSecret(kind: number, whole: string, tie: Tie): boolean {
  if (
    kind < KEY ||
    NOT_A_VALUE.test(whole) ||
    (tie < ASSIGNED && kind !== CODE && REMARK.test(whole))
  )
    return false;
  if (kind === PASSWORD && tie) return true;
  const value = whole.slice(0, SAMPLE);
  // Bare keys are often ids or paths: of a list item, of a stored object.
  const isUuid = /^\w{8}-\w{4}-/.test(value);
  if (kind === KEY) return !isUuid && !/[.:,]/.test(value) && looksGenerated(value);
  if (kind === OPAQUE && !tie && isUuid) return false;
  if (kind === CODE)
    return tie
      ? value.length > 2 && /^[^.]*\d[^.]*$|^[A-Z-]{6,}$/.test(value)
      : /^\d{4,}$/.test(value);
  if (kind === TOKEN && tie) {
    // Counts, the tokens of a parser or of a currency, and in prose any ordinary words.
    const isPlain = /^(\d{1,3}|\W+|[A-Z]{2,4})$/.test(value);
    return !isPlain && (tie === ASSIGNED || !/^(.{1,3}|[A-Z]?[a-z]{1,12}( [a-z ]+)?)$/.test(value));
  }
  const mayBeChosen = kind === PASSWORD || (kind === OPAQUE && /^\w+:/.test(value));
  return looksGenerated(value) || (mayBeChosen && LIKE_A_PASSWORD.test(value));
}
