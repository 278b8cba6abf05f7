// What a piece of text looks like, whatever its name.
import { anyOf } from "./patterns.js";
import { listOf, setOf } from "./words.js";

/** Counts changes between letters, digits and cases that words in camel case do not have. */
export const irregularity = (text: string): number =>
  text.match(/[a-z](?=[A-Z](?![a-z]{2}))|[a-zA-Z](?=\d)|\d(?=[a-zA-Z])/g)?.length ?? 0;

const ONE_LONG_WORD = /^(?!\d{4}-\d\d-|https?:|0x\w{40}$)[\w+/=.,~%:|!$*-]{16,}$/;
const LONG_RUN = /[a-z\d]{20}|[A-Z\d]{20}|^(?=.{24})(?=.*[a-z][A-Z]).*(\d|[A-Z]{3})/;
const CAMEL_CASE = /^[A-Z]?[a-z]{2,14}([A-Z]{1,5}[a-z]{1,14}){1,8}$/;

/** Whether a machine, rather than a person, seems to have made this text. */
export const looksGenerated = (text: string): boolean =>
  ONE_LONG_WORD.test(text) &&
  (irregularity(text) > 2 || (LONG_RUN.test(text) && !CAMEL_CASE.test(text)));

/** Letters with a digit or symbol, and no address or path. */
export const looksChosen = (text: string): boolean =>
  /^(?![^@]*@.*\.|.*\/)(?=.*([a-z]\d|\w[!@#$%^&*]\w))\S{6,}$/i.test(text);

export const isUuid = (text: string): boolean => /^\w{8}-\w{4}-/.test(text);

/** `email`, `firstName`, `last_seen` */
export const isPlainName = (text: string): boolean =>
  /^[a-z]{2,14}([A-Z_-][a-z]{1,12}){0,3}$/.test(text);

/** Starts as text for people does, in any script. */
export const isWording = (text: string): boolean =>
  /^([¿¡]|\p{Lo}|\p{Lu}[\p{L}'’-]*[.:?!,]? |(\p{Lu}+-)?\p{Lu}\p{Ll}+[.:?]?$)/u.test(text);

/** Words that say something about a secret. */
const STATES = setOf(`
  true false null undefined none same-origin include omit required optional missing valid invalid
  expired granted denied pending read write enabled disabled string latest not_set private public on off yes no`);

const LONGEST_STATE = 11;

const STAND_IN = anyOf(
  /^([*•\s]*|[[<]?(redacted(:[\w-]+)?|REDACTED|FILTERED|[Ff]iltered)[\]>]?)$/,
  /^(<[a-z]+>?|\$\{\w+}?|[xX]-[A-Za-z-]+)$/,
  /^(ssh|ecdsa)-[\w-]+ /,
  // A version, and a route or an address with nothing generated in it.
  /^(workspace:.*|([~^>]|>=)\d[\d.x]*|[>=v]*\d\d?\.\d{1,3}\.\d{1,3})(-[a-z]+[.\d]*)?$/,
  /^(https?:\/\/[a-z.-]+|\.{0,2})(\/[a-z_.:{}-]{0,19}\d?)+$/,
  // A sentence about a password, and a button's text.
  /^(Pass\w+|Token|(The|This) (pass\w+|token)) [a-z]+ /,
  /^(Reset|Change|Confirm|New|Current|Show|Forgot|Repeat|Update) [Pp]assword\W?$/,
);

/** What validation messages and prompts say, and passphrases hardly do. */
const MESSAGE_PHRASES = listOf(`
  must-be must-contain must-have must-include must-match must-not should-be should-have is-required
  is-invalid is-incorrect too-short too-long too-weak too-small too-common at-least not-match n't-match
  be-blank be-empty -characters expected- please-enter enter-your your-password invalid- api-key`).map(
  (phrase) => phrase.replaceAll("-", " "),
);

/** Says something about a secret, or stands in for one. */
export function isNoValue(text: string): boolean {
  if (text.length <= LONGEST_STATE && STATES.has(text.toLowerCase())) return true;
  if (STAND_IN.test(text)) return true;
  return (
    text.includes(" ") && MESSAGE_PHRASES.some((phrase) => text.toLowerCase().includes(phrase))
  );
}

const REMARK_WORDS = setOf(`
  incorrect empty set unset ok yes no not is was must should cannot too the a an at please weak
  strong error unknown user network request step`);

/** A stack frame's position, a status, a measure, a verb, or a setting of its own. */
const REMARK = /^(\d+:\d+|\d{3}|[\d.]{1,5}(px|r?em|ms|s|%)|[a-z]+(ing|ed)|[a-z]+(Id)?=[a-z]+)$/i;

/** How a remark after "password:" starts. A variable's name counts too. */
export const isRemark = (text: string): boolean =>
  REMARK_WORDS.has(text.toLowerCase()) || REMARK.test(text) || /^[A-Z]+(_[A-Z]+)+$/.test(text);
