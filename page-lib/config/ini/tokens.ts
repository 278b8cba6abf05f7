// The words of a Python literal.

export type Token =
  { kind: "value"; value: string | number; text: string } | { kind: "name" | "sign"; text: string };

const GAP = /(?:\s|\\\n|#.*)+/y;
const STRING = /([a-z]{0,2})("""|'''|"|')/iy;
const NUMBER = /0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[-+]?\d+)?/iy;
const NAME = /[\p{L}_][\p{L}\d_]*(?:\.[\p{L}_][\p{L}\d_]*)*/uy;
const SIGN = /\*\*|\/\/|<<|[-+*/%()[\]{},:]/y;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|([^]))/g;
const ESCAPED: Record<string, string> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

function unescape(text: string): string {
  return text.replace(
    ESCAPE,
    (whole, octal?: string, x?: string, u?: string, long?: string, letter = "") => {
      const code = octal ? parseInt(octal, 8) : parseInt(x ?? u ?? long ?? "", 16);
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      if (long || "xuUN".includes(letter))
        throw new Error(`cannot read the escape ${whole}; for a Windows path write r'…'`);
      return ESCAPED[letter] ?? whole;
    },
  );
}

/** Where the string whose text starts at `from` has its closing `quote`. */
function endOfString(source: string, from: number, quote: string): number {
  for (let at = from; at < source.length; at += source[at] === "\\" ? 2 : 1) {
    if (source.startsWith(quote, at)) return at;
    if (source[at] === "\n" && quote.length === 1) break;
  }
  throw new Error(`a ${quote} is not closed`);
}

export function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };
  function readString(prefix: string, quote: string): Token {
    if (!/^(?:[rub]|rb|br)?$/i.test(prefix)) throw new Error(`${prefix}-strings are not evaluated`);
    const body = source.slice(at, endOfString(source, at, quote));
    at += body.length + quote.length;
    return { kind: "value", value: /r/i.test(prefix) ? body : unescape(body), text: "a string" };
  }
  function readToken(): Token {
    const [, prefix, quote] = take(STRING) ?? [];
    if (quote) return readString(prefix ?? "", quote);
    const number = take(NUMBER)?.[0];
    if (number) return { kind: "value", value: Number(number.replaceAll("_", "")), text: number };
    const name = take(NAME)?.[0];
    const text = name ?? take(SIGN)?.[0];
    if (!text) throw new Error(`cannot read the "${source[at]}"`);
    return { kind: name ? "name" : "sign", text };
  }
  for (take(GAP); at < source.length; take(GAP)) tokens.push(readToken());
  return tokens;
}
