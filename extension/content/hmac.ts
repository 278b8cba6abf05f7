// HMAC-SHA-256, as in RFC 2104 and FIPS 180-4. The platform's own is of no use to the stash: it is
// asynchronous, and missing from pages that are served over plain HTTP.

const BLOCK_BYTES = 64;
const ROUNDS = 64;

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++)
    if (primes.every((prime) => candidate % prime)) primes.push(candidate);
  return primes;
}

/** The standard's constants are the first 32 bits of the fractions of roots of primes. */
const fractionBits = (root: number): number => ((root % 1) * 2 ** 32) | 0;

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

/** Appends a set bit, zeros up to a whole number of blocks, and the length in bits. */
function pad(message: number[]): DataView {
  const bytes = new Uint8Array(Math.ceil((message.length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  bytes.set([...message, 0x80]);
  const padded = new DataView(bytes.buffer);
  padded.setUint32(bytes.length - 4, message.length * 8);
  return padded;
}

/** Stretches the sixteen words of the block at `start` to one word for each round. */
function schedule(padded: DataView, start: number): number[] {
  const words = Array.from({ length: 16 }, (_, index) => padded.getInt32(start + index * 4));
  const back = (distance: number): number => words.at(-distance) as number;
  while (words.length < ROUNDS) {
    const sigma0 = rotate(back(15), 7) ^ rotate(back(15), 18) ^ (back(15) >>> 3);
    const sigma1 = rotate(back(2), 17) ^ rotate(back(2), 19) ^ (back(2) >>> 10);
    words.push((back(16) + sigma0 + back(7) + sigma1) | 0);
  }
  return words;
}

type State = [number, number, number, number, number, number, number, number];

function round([a, b, c, d, e, f, g, h]: State, input: number): State {
  const sum0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
  const sum1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
  const choice = (e & f) ^ (~e & g);
  const majority = (a & b) ^ (a & c) ^ (b & c);
  const mixed = h + sum1 + choice + input;
  return [(mixed + sum0 + majority) | 0, a, b, c, (d + mixed) | 0, e, f, g];
}

function sha256(message: number[]): number[] {
  const primes = firstPrimes(ROUNDS);
  const constants = primes.map((prime) => fractionBits(Math.cbrt(prime)));
  let hash = primes.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime))) as State;
  const padded = pad(message);
  for (let start = 0; start < padded.byteLength; start += BLOCK_BYTES) {
    let state = hash;
    for (const [index, word] of schedule(padded, start).entries())
      state = round(state, word + (constants[index] as number));
    hash = hash.map((word, index) => (word + (state[index] as number)) | 0) as State;
  }
  return hash.flatMap((word) => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff));
}

const utf8 = (text: string): number[] => Array.from(new TextEncoder().encode(text));

/** The signature of a short text, in hexadecimal. */
export function hmacSha256(key: string, text: string): string {
  const keyBytes = utf8(key).length > BLOCK_BYTES ? sha256(utf8(key)) : utf8(key);
  const keyBlock = (mask: number): number[] =>
    Array.from({ length: BLOCK_BYTES }, (_, index) => (keyBytes[index] ?? 0) ^ mask);
  const inner = sha256([...keyBlock(0x36), ...utf8(text)]);
  const outer = sha256([...keyBlock(0x5c), ...inner]);
  return outer.map((byte) => byte.toString(16).padStart(2, "0")).join("");
}
