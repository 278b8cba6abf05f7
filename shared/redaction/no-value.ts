// Text that stands where a secret could, and is none: it stays under any sensitive name.
import { anyOf } from "./patterns.js";
import { STAND_INS } from "./rules/stand-ins.js";
import { listOf } from "./words.js";

/** Words that say something about a secret. */
const STATES = listOf(`
  true false null undefined none same-origin include omit required optional missing valid invalid
  expired granted denied pending read write enabled disabled string string! boolean number latest not_set
  private public on off yes no bearer basic read-only read-write inherit current-password
  new-password success error failed validating unchanged configured`);

/** A look-up in a Set would first lower the text's case, at a fifth of a short record's cost. */
const STATE = RegExp(`^(${STATES.join("|")})$`, "i");

const STAND_IN = anyOf(...STAND_INS);

/** What validation messages and prompts say, and passphrases hardly do. */
const MESSAGE_PHRASES = listOf(`
  must-be must-contain must-have must-include must-match must-not should-be should-have is-required
  is-invalid is-incorrect too-short too-long too-weak too-small too-common at-least not-match n't-match
  be-blank be-empty -characters expected- please-enter enter-your your-password invalid- api-key`).map(
  (phrase) => phrase.replaceAll("-", " "),
);

/** Says something about a secret, or stands in for one. */
export function isNoValue(text: string): boolean {
  // Most secrets are one word with a digit in it, which none of these is.
  if (/^(?=\w*$)\D*\d/.test(text)) return false;
  if (STATE.test(text) || STAND_IN.test(text)) return true;
  return (
    text.includes(" ") && MESSAGE_PHRASES.some((phrase) => text.toLowerCase().includes(phrase))
  );
}
