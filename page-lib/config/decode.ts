// From a configuration file's bytes to its text.
import { reportOnce } from "../core/report.js";
import { refusal } from "./schema.js";

export type Source = string | Uint8Array | ArrayBuffer;

/** By tag, since a test runner's or another frame's classes are not ours. */
export const isBytes = (value: unknown): value is Uint8Array | ArrayBuffer =>
  ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === "[object ArrayBuffer]";

const DECLARED = /^(?:[^\n]*\n)??[ \t]*[#;][^\n]*?coding[:=][ \t]*([\w.-]+)/;

/** Python's names that `TextDecoder` does not have. */
const ALIASES: Record<string, string> = {
  "latin-1": "latin1",
  cp932: "shift_jis",
  cp936: "gbk",
  cp949: "euc-kr",
  cp950: "big5",
  "utf-8-sig": "utf-8",
};

function decodeAs(encoding: string, bytes: Uint8Array): string {
  const name = encoding.toLowerCase().replaceAll("_", "-");
  try {
    return new TextDecoder(ALIASES[name] ?? name).decode(bytes);
  } catch {
    throw refusal(`the encoding "${encoding}" is not known`);
  }
}

/** `TextDecoder` has no UTF-32. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, isLittleEndian);
    text += code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  }
  return text;
}

/** With no byte-order mark, the zeros of the first character tell: a configuration starts with ASCII. */
function decodeWide(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  const isLittleEndian = (a === 0xff && b === 0xfe) || b === 0;
  if (isLittleEndian)
    return c === 0 && d === 0 ? decodeUtf32(bytes, true) : decodeAs("utf-16le", bytes);
  return (a === 0xfe && b === 0xff) || a === 0 ? decodeAs("utf-16be", bytes) : undefined;
}

/** In Western text an accent stands among plain letters. Other scripts give long runs of high bytes. */
function looksWestern(text: string): boolean {
  const rest = text.replace(
    /(?<=[a-z])[À-ÿ]{1,2}|[À-ÿ]{1,2}(?=[a-z])|(?<![^ -~])[€“”‘’–—°µ§·«»\xa0]/gi,
    "",
  );
  return !/[^\s!-~]/.test(rest) && !/[À-ÿ]{3}/.test(text);
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): string {
  const wide = decodeWide(bytes);
  if (wide !== undefined) return wide;
  const text = decodeAs("utf-8", bytes);
  if (encoding) return decodeAs(encoding, bytes);
  if (!text.includes("\ufffd")) return text;
  const declared = DECLARED.exec(text)?.[1];
  if (declared) return decodeAs(declared, bytes);
  const western = decodeAs("windows-1252", bytes);
  const isPartlyUtf8 = /[^\s!-~\ufffd]/.test(text);
  if (isPartlyUtf8 || !looksWestern(western)) return text;
  reportOnce(
    bytes,
    "a configuration is not UTF-8, and was read as Windows-1252. Pass { encoding } to be sure",
  );
  return western;
}

/** Bytes that cannot be read become U+FFFD, which is an error only in a value that is used. */
export function textOf(source: Source, encoding?: string): string {
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : source;
  const text = typeof bytes === "string" ? bytes : decodeBytes(new Uint8Array(bytes), encoding);
  // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl-Z, others with NULs
  const trimmed = text.replace(/^\ufeff+|(?<![\0\x1a])[\0\x1a]+$/g, "");
  if (trimmed.includes("\0")) throw refusal(NOT_DECODED);
  return trimmed.replace(/\r*\n|\r/g, "\n");
}

export const NOT_DECODED =
  "the text was not decoded properly; save its file as UTF-8, or pass its bytes with { encoding }";

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split("\n").length;
