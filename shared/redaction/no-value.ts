// Text that stands where a secret could, and is none: it stays under any sensitive name.
import { anyOf } from "./patterns.js";
import { listOf } from "./words.js";

/** Words that say something about a secret. */
const STATES = listOf(`
  true false null undefined none same-origin include omit required optional missing valid invalid
  expired granted denied pending read write enabled disabled string string! boolean number latest not_set
  private public on off yes no bearer basic read-only read-write inherit current-password
  new-password success error failed validating unchanged configured`);

/** A look-up in a Set would first lower the text's case, at a fifth of a short record's cost. */
const STATE = RegExp(`^(${STATES.join("|")})$`, "i");

const STAND_IN = anyOf(
  // A mask, a marker or a placeholder.
  /^([*•\s]*|\*{6,}\w{1,4}|[[<]?(redacted(:[\w-]+)?|REDACTED|FILTERED|[Ff]iltered)[\]>]?)$/,
  /^(<[a-z]+(>?|[a-z_]+>)|\$\{\w+}?|\$[A-Z]+_[A-Z_]+|\{\{\w+}})$/,
  // A header's name, a public key, and the name of an Amazon or Azure resource.
  /^([xX]|Content|Accept)-[A-Za-z-]+$|^(ssh|ecdsa)-[\w-]+ |^arn:aws|^\/subscriptions\//,
  // A version.
  /^(workspace|catalog):|^(file|npm|github):[a-z.-]*[/@][a-z./@-]*[~^\d.]*$/,
  /^(([~^>]|>=)\d[\d.x]*|\d+\.x|[>=v]*\d\d?\.\d{1,3}\.\d{1,3})(-[a-z]+[.\d]*| [<|].*)?$/,
  // A route or an address with nothing generated in it, a file's path and a script's address.
  /^(https?:\/\/[a-z.-]+|\.{0,2})(\/[a-z_.:{}-]{0,19}\d{0,4})+$/,
  /^[a-z\d@./_-]{1,70}\/[a-z_.-]{1,19}\.[a-z]{2,4}$|^https?:[^?=]*\.m?js$/,
  // An error's name or code, and a validator's rules.
  /^(([A-Z][a-z]+)+(Error|Exception)(:|$)|((net::)?ERR_[A-Z_]+|auth\/[a-z-]+)$)/,
  /^(invalid_[a-z_]+|[a-z_]+_(required|denied|expired|failed|error))$|^(required|nullable)\|/,
  // A sentence about a password, and a button's text. One that says "my" may be a passphrase.
  /^(Pass\w+|Token|(The|This) (pass\w+|token)) [a-z]+ /,
  /^(?=[A-Z])(?!.*([Mm]y |[Ss]ecret))[A-Z][a-z]+( [a-z']+)* ([Pp]assword|token)\b[a-z' ]*[.?:]?$/,
  /^(?!Mein|Mi|Mon)[A-ZА-Я]\S* \D*(contraseña|senha|Passwort|mot de passe|пароль)[^\d!]*$/,
  /^[^ -~]*(密码|パスワード)[^ -~]*$/,
  // What an API key is called, in any language.
  /^(([^ \d]{2,9} ){1,2}API|API([ -]|(?![ -~]))[^ \d]{1,12})$/,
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
  // Most secrets are one word with a digit in it, which none of these is.
  if (/^(?=\w*$)\D*\d/.test(text)) return false;
  if (STATE.test(text) || STAND_IN.test(text)) return true;
  return (
    text.includes(" ") && MESSAGE_PHRASES.some((phrase) => text.toLowerCase().includes(phrase))
  );
}
