// The second half of detection by name: given how sensitive the name is, is this value a secret?
import { CODE, COOKIE, KEY, OPAQUE, PASSWORD, TOKEN } from "./names.js";

// How firmly a value is tied to the name before it.
/** `token abc`: the name may just be the previous word. */
export const ADJACENT = 0;
/** `token: abc`: the colon may introduce a remark. */
export const LABELLED = 1;
/** An object key, `token=abc`, or a quoted value. */
export const ASSIGNED = 2;

export type Tie = typeof ADJACENT | typeof LABELLED | typeof ASSIGNED;

const PLACEHOLDER =
  /^([*•\s]*|true|false|null|undefined|none|same-origin|include|omit|[[<](redacted(:[\w-]+)?|filtered|hidden)[\]>])$/i;

const REMARK =
  /^(\d+:\d+|(required|missing|invalid|valid|expired|incorrect|empty|unset|set|ok|yes|no|not|is|was|must|should|cannot|too|the|an?|at|please|weak|strong|changed|updated|failed|error|unknown|user|network|request)( [a-z\d ]+)?!?)$/i;

/** Counts changes between letters, digits and cases that words in camel case do not have. */
export const irregularity = (text: string): number =>
  text.match(/[a-z](?=[A-Z](?![a-z]{2}))|[a-zA-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0;

/** Whether a machine, rather than a person, seems to have made this text. */
export const looksGenerated = (text: string): boolean =>
  /^(?!\d{4}-\d\d-|https?:)[\w+/=.~%:|!$*-]{16,}$/.test(text) &&
  (irregularity(text) > 2 || /[a-z\d]{20}|[A-Z\d]{20}/.test(text));

export function isSecret(kind: number, whole: string, tie: Tie): boolean {
  if (kind < KEY) return false;
  const value = whole.slice(0, 200);
  if (PLACEHOLDER.test(value) || (tie < ASSIGNED && REMARK.test(value))) return false;
  // Bare keys are often ids or paths: of a list item, of a stored object.
  if (kind === KEY) return looksGenerated(value) && !/[.:]|^\w{8}-\w{4}-/.test(value);
  if (kind === OPAQUE)
    return looksGenerated(value) || /^\w+:[^\s/:]*[\d!@#$*^]\S*[a-z]/i.test(value);
  if (kind === CODE) {
    return tie ? /\d.*\w.*\w|\w.*\w.*\d|^[A-Z-]{6,}$/.test(value) : /^\d{4,}$/.test(value);
  }
  if (kind === COOKIE || !tie) {
    const chosen = /^(?!.*@.*\.|.*\/)(?=.*([a-z]\d|\w[!@#$%^&*]\w))\S{6,}$/i;
    return looksGenerated(value) || (kind === PASSWORD && chosen.test(value));
  }
  const tooPlain = tie === LABELLED ? /^(.{1,3}|[A-Z]?[a-z]{1,12}|[A-Z]{1,6})$/ : /^(\d{1,3}|\W)$/;
  return kind !== TOKEN || !tooPlain.test(value);
}
