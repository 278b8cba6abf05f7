// Judges names by their last word, because that is what a name is about: `dbPassword` is a
// password, `passwordStrength` is a strength.
import { MARKERS, type Policy } from "./policy.js";

// How strongly a name implies a secret. `isSecret` says what each kind asks of the value.
export const HARMLESS = 0;
/** `value` in `{ name, value }`: a sibling holds the real name. */
export const PAIRED = 1;
export const KEY = 2;
export const OPAQUE = 3;
export const CODE = 4;
export const COOKIE = 5;
export const TOKEN = 6;
export const PASSWORD = 7;

/** Tried in order on the words of a name. The first match decides. */
const NAME_RULES: [kind: number, words: RegExp][] = [
  [
    HARMLESS,
    /\b(page|next|continuation|pagination|sync|cancel\w*|design|color|theme|unexpected|max|min|num|total|per|first|[eb]os|pad|stop) tokens?$|\b(render|first|second|last|boarding|season|day|multi|single|low|high|by|com|sur|over|under|tests?) ?pass$|\b(cache|sort|primary|foreign|partition|idempotency|pub\w*|object|row|query|storage|site|dedup\w*|routing|lookup|group|socket|item|file|s) keys?$|\b(method|function|type) signature$/,
  ],
  [
    OPAQUE,
    /^(has|is|show|hide|use|requires?|needs?|allow|enable|can|should|forgot) .*(pass|secret|token|key)/,
  ],
  [
    PASSWORD,
    /(pass ?(w(or)?[dt]|phrase|code)|secret|mnemonic|(seed|recovery) ?(phrase|word)|(priv(ate)?|secret) ?key|(security|secret) answer|kennwort|contrase[nñ]a|senha|mot ?de ?passe|wachtwoord|пароль|密码|パスワード|ps?wd|\b(ps?w|pword|passw|psk)|identified by)s?$/,
  ],
  [
    TOKEN,
    /(token|tkn|jwt|bearer|authori[sz]ation|credentials?|\bpass ?key|code ?verifier|(api|access|auth|sign(ing)?|(en|de)crypt\w*|crypto|master|licen[sc]e|session|ssh|hmac|aes|jwt|subscription|shared|recovery) ?keys?|pass|\b(creds?|[cx]srf))$/,
  ],
  [COOKIE, /(^|\b(set|session|auth|document|request|response|http|headers?) ?)cookies?$/],
  [
    CODE,
    /(\b([th]?otp|pin|cvv|cvc|csc|ssn|mfa|tfa|fa)|(otp|pin|mfa|\bfa|factor|sms|auth\w*|access|security|verif\w+|recovery|backup|reset|login|device|one time) ?codes?|(card|cc|pin|security) ?(number|num|no)|credit ?card)$/,
  ],
  [
    OPAQUE,
    /(tokens|cookie|session|sess(ion)? ?id|signature|assertion|saml ?response|(app|account|client|service|role|admin|consumer|deploy|stream|write) ?key|\b(o?auth|authentication|sid|sess|sig|hmac|pat|salt|sas|seed))$|^(code|ticket|access|refresh|tok)$/,
  ],
  [KEY, /\bkeys?$/],
  [PAIRED, /\b(values?|val|v)$/],
];

/** Trailing words that say how a secret is kept or used, not what it is. */
const QUALIFIERS =
  /( (for|of) .*|( (values?|val|text|str|string|raw|plain\w*|hash|hashed|digest|base|b|hex|enc|encoded|encrypted|confirm\w*|repeat|again|retype|header|input|data|new|old|current|prod\w*|dev|test|live|staging|v|pem|json|list))+)$/;

/** `X-API-Key2` and `xApiKey` are both `x api key`. */
export function toWords(name: string): string {
  return name
    .replace(/([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, "$& ")
    .toLowerCase()
    .replace(/\P{L}+/gu, " ")
    .trim();
}

/** Whether `words` is the name `key`, or ends with it. */
export const endsWithName = (words: string, key: string): boolean =>
  key !== "" &&
  (` ${words}`.endsWith(` ${key}`) || words.replaceAll(" ", "") === key.replaceAll(" ", ""));

export function judgeName(name: string, policy: Policy): number {
  const words = toWords(name.slice(-80).replace(MARKERS, "_"));
  if (policy.keys.some((key) => key === name || endsWithName(words, toWords(key)))) return PASSWORD;
  const verdict = policy.judge?.(name, words);
  if (verdict !== undefined) return verdict ? PASSWORD : HARMLESS;
  for (const candidate of [words.replace(QUALIFIERS, ""), words]) {
    const rule = NAME_RULES.find(([, pattern]) => pattern.test(candidate));
    if (rule) return rule[0];
  }
  return HARMLESS;
}
