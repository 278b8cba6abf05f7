// The one pass over a string. It finds the few places where a rule could apply, at a table look-up
// a character however many rules there are: an Aho-Corasick automaton over the rules' starts, in
// either letter case, beside two counters for the starts that no spelling describes.

/** The start of a word of 24 or more letters, digits, `_` and `-`. */
export const LONG_WORD = "<long-word>";
/** Among 14 or more digits that only spaces, `.`, `+`, `-` and `%` come between. */
export const LONG_NUMBER = "<long-number>";

const WORD_LENGTH = 24;
const NUMBER_LENGTH = 14;

// What a character does to the counters.
const DIGIT = 1;
const IN_NUMBER = 2;
const IN_WORD = 4;
const TRAIT_BITS = 3;
const COUNTED = "0123456789abcdefghijklmnopqrstuvwxyz_- .+%";

const traitsOf = (letter: string): number =>
  (/\d/.test(letter) ? DIGIT : 0) |
  (/[\d .+%-]/.test(letter) ? IN_NUMBER : 0) |
  (/[\w-]/.test(letter) ? IN_WORD : 0);

export interface Start<Row> {
  text: string;
  row: Row;
  /** A cheap look at the characters around it, which spares noting most chance matches. */
  fits?: (text: string, at: number, end: number) => boolean;
}

export interface Place<Row> {
  at: number;
  end: number;
  row: Row;
}

export type Scanner<Row> = (text: string) => Place<Row>[] | undefined;

/** A state is the index of its row in the table, which spares a multiplication for each character. */
interface Automaton<Row> {
  /** In each row, the states that its columns lead to. Negated if a start ends there. */
  table: Int32Array;
  found: Map<number, Start<Row>[]>;
}

/** Made at a page's first record, so it works in the table itself and allocates little. */
function buildAutomaton<Row>(
  starts: Start<Row>[],
  columnOf: (code: number) => number,
  width: number,
): Automaton<Row> {
  const table = new Int32Array(width * starts.reduce((sum, { text }) => sum + text.length, 1));
  const found: Automaton<Row>["found"] = new Map();
  const addFound = (state: number, more: Start<Row>[] | undefined): unknown =>
    more && found.set(state, [...(found.get(state) ?? []), ...more]);
  const branches: number[][] = [[]];
  for (const start of starts) {
    let state = 0;
    for (let at = 0; at < start.text.length; at++) {
      const column = columnOf(start.text.charCodeAt(at));
      if (!table[state + column]) branches[state / width]?.push(column);
      state = table[state + column] ||= (branches.push([]) - 1) * width;
    }
    addFound(state, [start]);
  }
  // Breadth first. Where a state has no branch, it goes on as its longest shorter ending does.
  const queue: [state: number, shorter: number][] = [[0, 0]];
  for (const [state, shorter] of queue) {
    const own = (branches[state / width] as number[]).map(
      (column) => [column, table[state + column]] as [number, number],
    );
    table.copyWithin(state, shorter, shorter + width);
    for (const [column, next] of own) {
      const nextShorter = state && Math.abs(table[state + column] as number);
      addFound(next, found.get(nextShorter));
      table[state + column] = found.has(next) ? -next : next;
      queue.push([next, nextShorter]);
    }
  }
  return { table: table.slice(0, branches.length * width), found };
}

/** Adds the starts that end at `end` and fit there. A counter's start is given its `length`. */
function note<Row>(
  places: Place<Row>[] | undefined,
  starts: Start<Row>[],
  text: string,
  end: number,
  length = 0,
): Place<Row>[] | undefined {
  for (const start of starts) {
    const at = end - (length || start.text.length);
    if (start.fits?.(text, at, end) ?? true) (places ??= []).push({ at, end, row: start.row });
  }
  return places;
}

/** Places come in the order in which their starts end. */
export function makeScanner<Row>(starts: Start<Row>[]): Scanner<Row> {
  const longWord = starts.filter(({ text }) => text === LONG_WORD);
  const longNumber = starts.filter(({ text }) => text === LONG_NUMBER);
  const spelt = starts.filter(({ text }) => text !== LONG_WORD && text !== LONG_NUMBER);
  // The first column is for all the characters that no start has.
  const alphabet = ["", ...new Set(COUNTED + spelt.map(({ text }) => text.toLowerCase()).join(""))];
  const width = alphabet.length;
  const characters = new Uint16Array(0x10000);
  alphabet.forEach((letter, column) => {
    for (const form of letter ? [letter, letter.toUpperCase()] : [])
      characters[form.charCodeAt(0)] = (column << TRAIT_BITS) | traitsOf(letter);
  });
  const columnOf = (code: number): number => (characters[code] as number) >> TRAIT_BITS;
  const { table, found } = buildAutomaton(spelt, columnOf, width);

  return (text) => {
    const { length } = text;
    let places: Place<Row>[] | undefined;
    let state = 0;
    let word = 0;
    let digits = 0;
    for (let at = 0; at < length;) {
      // This loop runs to the next place. With no call in it, the engine checks the tables only once.
      do {
        const character = characters[text.charCodeAt(at++)] as number;
        state = table[state + (character >> TRAIT_BITS)] as number;
        // Masks, since ids and hashes would make the processor guess branches wrong.
        word = (word + 1) & -((character & IN_WORD) >> 2);
        digits = (digits + (character & DIGIT)) & -((character & IN_NUMBER) >> 1);
      } while (state >= 0 && word !== WORD_LENGTH && digits !== NUMBER_LENGTH && at < length);
      if (state < 0) places = note(places, found.get((state = -state)) as Start<Row>[], text, at);
      if (word === WORD_LENGTH) places = note(places, longWord, text, at, WORD_LENGTH);
      if (digits === NUMBER_LENGTH) places = note(places, longNumber, text, at, ++digits - 1);
    }
    return places;
  };
}
