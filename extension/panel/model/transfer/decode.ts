// From a file's bytes to its text.

const HEAD_BYTES = 4096;
const BYTES_PER_STEP = 4_000_000;

const ARCHIVES: [name: string, start: number[]][] = [
  ["gzip", [0x1f, 0x8b]],
  ["zip", [0x50, 0x4b, 3, 4]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
];

/** Windows tools write UTF-16, not always with a byte-order mark; a log starts with ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return (first === 0xff && second === 0xfe) || (first && second === 0) ? "utf-16le" : "utf-8";
}

function refuseUnlessText(head: Uint8Array): void {
  const archive = ARCHIVES.find(([, start]) => start.every((byte, at) => head[at] === byte));
  if (archive) throw new Error(`it is a ${archive[0]} archive; unpack it first`);
  const text = new TextDecoder(encodingOf(head)).decode(head);
  if (/^\0.\0|^.\0.\0/s.test(text) || /^(\0\ufffe|\0[^\0]){2}/.test(text))
    throw new Error("it is UTF-32 text; save it as UTF-8");
  // NUL is not counted: a log that was truncated while open is padded with it.
  // eslint-disable-next-line no-control-regex -- control characters are the subject
  const controls = text.match(/[\x01-\x06\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  if (controls > 8 && controls > text.length / 50) throw new Error("it is not a text file");
}

/** Bytes that are not valid become U+FFFD: guessing a code page would misread them silently. */
export async function decode(file: Blob, signal?: AbortSignal): Promise<string> {
  const head = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  refuseUnlessText(head);
  const decoder = new TextDecoder(encodingOf(head));
  let text = "";
  for (let start = 0; start < file.size; start += BYTES_PER_STEP) {
    const bytes = await file.slice(start, start + BYTES_PER_STEP).arrayBuffer();
    signal?.throwIfAborted();
    text += decoder.decode(bytes, { stream: true });
  }
  return text + decoder.decode();
}
