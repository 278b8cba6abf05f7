// One quick pass that says which finders a text could interest. Most texts interest none, and this
// costs a tenth of the regular expressions that it spares. A new rule may need a new hint here.

export const FORMS = 2;
export const PAIRS = 4;
export const ESCAPES = 8;
const ALL = FORMS | PAIRS | ESCAPES;

// What a character says about the word that it is in. DIGIT is 1 so that it can be added up.
const DIGIT = 1;
const UNUSUAL = 16;
const HEX_LETTER = 32;
const NOT_HEX = 64;
const SPACE = 128;

export const SHORTEST_TOKEN = 18;
const SHORTEST_GENERATED = 16;
const SHORTEST_HEX_ID = 24;
const SHORTEST_CARD = 14;
const DASH = 45;
const WIDE_COLON = 0xff1a;

const TRAITS = Uint8Array.from({ length: 128 }, (_, code) => {
  const has = (pattern: RegExp, trait: number): number =>
    pattern.test(String.fromCharCode(code)) ? trait : 0;
  return (
    has(/@/, FORMS) |
    has(/[:=>"']/, PAIRS) |
    has(/[%\\&+]/, ALL) |
    has(/[^a-z]/, UNUSUAL) |
    has(/[a-f]/i, HEX_LETTER) |
    has(/[^a-f\d-]/i, NOT_HEX) |
    has(/\d/, DIGIT) |
    has(/\s/, SPACE)
  );
});

/** Words that can introduce a secret with nothing but a space. */
const AFTER_A_NAME =
  /(?<=(?:pass|wor[dt]|phrase|pw|wd|secret|key|pin|otp|cv[vc]|code|ssn|card|number|is|was|bearer|basic|ntlm|-)\s)/iy;

export function hintsIn(text: string): number {
  const end = text.length;
  let hints = 0;
  let digits = 0;
  for (let at = 0; at < end; at++) {
    const start = at;
    let word = 0;
    let own = 0;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      const traits = code < 128 ? (TRAITS[code] as number) : code === WIDE_COLON ? PAIRS : NOT_HEX;
      if (traits >= SPACE) break;
      word |= traits;
      own += traits & DIGIT;
    }
    const length = at - start;
    // Ids in hexadecimal, UUIDs among them, are neither card numbers nor any provider's tokens.
    if (length < SHORTEST_HEX_ID || (word & (HEX_LETTER | NOT_HEX)) !== HEX_LETTER) {
      digits += own;
      hints |= length < SHORTEST_TOKEN ? word : word | FORMS | PAIRS;
    }
    if (text.charCodeAt(start) === DASH && length > 1) return ALL;
    if (start && length > 3 && (word & UNUSUAL || length >= SHORTEST_GENERATED)) {
      AFTER_A_NAME.lastIndex = start;
      if (length >= SHORTEST_GENERATED || AFTER_A_NAME.test(text)) return ALL;
    }
  }
  return (hints & ALL) | (digits < SHORTEST_CARD ? 0 : FORMS);
}
