export const DIGITS = "0123456789";
export const LOWER = "abcdefghijklmnopqrstuvwxyz";
export const UPPER = LOWER.toUpperCase();
const ALNUM = UPPER + LOWER + DIGITS;
export const BASE32 = UPPER + "234567";

/** A deterministic generator. Each label gives an independent stream. */
export function random(...label) {
  let state = 2166136261;
  for (const char of label.join("/")) {
    state = Math.imul(state ^ char.codePointAt(0), 16777619);
  }
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  };
  const int = (min, max) => min + Math.floor(next() * (max - min + 1));
  const pick = (items) => items[int(0, items.length - 1)];
  const from = (alphabet, n) => Array.from({ length: n }, () => pick(alphabet)).join("");
  const hex = (n) => from(DIGITS + "abcdef", n);
  const syllable = () => pick("bdfglmnrvz") + pick("aeiou");
  return {
    int,
    pick,
    from,
    hex,
    digits: (n) => from(DIGITS, n),
    alnum: (n) => from(ALNUM, n),
    base64: (n) => from(ALNUM + "+/", n),
    base64url: (n) => from(ALNUM + "-_", n),
    word: (syllables) => Array.from({ length: syllables }, syllable).join(""),
    uuid: () => [hex(8), hex(4), "4" + hex(3), pick("89ab") + hex(3), hex(12)].join("-"),
  };
}

/** Joins a token prefix from parts, so that none stands whole in the source. */
export const glue = (...parts) => parts.join("");

/** Extends `start` with random digits to a Luhn-valid number of `length` digits. */
export function luhn(r, start, length) {
  const body = start + r.digits(length - start.length - 1);
  const sum = [...body].reverse().reduce((total, digit, i) => {
    const weighted = Number(digit) * (i % 2 === 0 ? 2 : 1);
    return total + (weighted > 9 ? weighted - 9 : weighted);
  }, 0);
  return body + ((10 - (sum % 10)) % 10);
}

/** Cuts `text` into parts of `size` characters. */
export const chunks = (text, size) => text.match(new RegExp(`.{1,${size}}`, "g"));

/** A password such as a person would choose, with one symbol in the middle. */
export const password = (r, symbols = "!@#$*^") =>
  r.pick(UPPER) + r.word(4) + r.pick(symbols) + r.word(4) + r.digits(2);

const jwtPart = (object) =>
  btoa(JSON.stringify(object)).replaceAll("=", "").replaceAll("+", "-").replaceAll("/", "_");

/** A JWT; its signature is the secret part. */
export function jwt(r, alg, signatureLength) {
  const claims = { sub: r.uuid(), exp: r.int(1.7e9, 1.9e9) };
  return {
    head: `${jwtPart({ alg, typ: "JWT" })}.${jwtPart(claims)}.`,
    body: r.base64url(signatureLength),
  };
}

/** A PEM block of random text under the given label. */
export function pem(r, label, start, lines) {
  const fence = (edge) => glue("-----", edge, " ", label, "-----");
  const text = chunks(start + r.base64(64 * lines - start.length), 64).join("\n");
  return {
    head: `${fence("BEGIN")}\n${start}`,
    body: text.slice(start.length),
    tail: `\n${fence("END")}\n`,
  };
}
