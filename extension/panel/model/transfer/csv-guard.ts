// Keeps a spreadsheet from running logged text, and gives the text back when the file is opened.
//
// Quotes are not enough. A spreadsheet that splits on another separator than the comma does not see
// them as quotes, so a cell can start after any separator or line break inside the text.

/** A spreadsheet would run a cell that starts with one of these, even in quotes or after spaces. */
const FORMULA_SIGN = "[=+\\-@＝＋－＠]";

/** Such a start gets a plain apostrophe. */
const RISKY_START = `(?:\\s*${FORMULA_SIGN}|[\\t\\r\\n])`;

/**
 * An apostrophe and an invisible word joiner. The joiner tells it from an apostrophe that was
 * logged, as in `VALUES ('a','-1')`, which earlier exports and other tools' files hold as it is.
 */
const GUARD = "'\u2060";

const NEEDS_APOSTROPHE = new RegExp(`^${RISKY_START}`);
const HAS_APOSTROPHE = new RegExp(`^'${RISKY_START}`);
/** Logged text that would be taken for a guarded start gets one more guard. */
const RESEMBLES_APOSTROPHE = new RegExp(`^(?:${GUARD})*'${RISKY_START}`);

/** Each place where a cell could start, and the formula sign that follows it, if one does. */
const CELL_START = new RegExp(
  `((?:[,;|\\t\\r\\n]|^(?="))[\\s"]*)((?:${GUARD})*${FORMULA_SIGN})?`,
  "g",
);

const changeSigns = (text: string, change: (sign: string) => string): string =>
  text.replace(CELL_START, (whole, start: string, sign?: string) =>
    sign ? start + change(sign) : whole,
  );

const withoutGuard = (text: string): string =>
  text.startsWith(GUARD) ? text.slice(GUARD.length) : text;

/** The text with a guard wherever a spreadsheet could find the start of a formula. */
export function guardFormulas(text: string): string {
  const guarded = changeSigns(text, (sign) => GUARD + sign);
  if (NEEDS_APOSTROPHE.test(guarded)) return `'${guarded}`;
  return RESEMBLES_APOSTROPHE.test(guarded) ? GUARD + guarded : guarded;
}

/** Undoes `guardFormulas`, in the reverse order. */
export function unguardFormulas(cell: string): string {
  let text = cell;
  if (HAS_APOSTROPHE.test(cell)) text = cell.slice(1);
  else if (RESEMBLES_APOSTROPHE.test(cell)) text = withoutGuard(cell);
  return changeSigns(text, withoutGuard);
}
