// The lines that wait to be written. All handlers share it, so two on one file keep their order.
import { outsideApp } from "../host/tasks.js";
import { append, type Cursor, type Line } from "./append.js";
import type { Overwritten } from "./overwritten.js";

const MAX_WAITING_LINES = 250_000;
const MAX_WAITING_BYTES = 32 * 1024 * 1024;
const MAX_CURSORS = 1000;
const MAX_CURSOR_BYTES = 500_000;

/** The handler that a line is from. */
export interface Author {
  overwritten: Overwritten | undefined;
  lose(count: number, error: unknown): void;
}

type Entry = Line & { author: Author };

let waiting = new Map<string, Entry[]>();
/** Of the lines that wait and those being written. */
const held = { lines: 0, bytes: 0 };
let written: Promise<void> | undefined;
const cursors = new Map<string, Cursor>();
let cursorBytes = 0;

function cursorFor(name: string): Cursor {
  const known = cursors.get(name);
  if (known) return known;
  // Forgetting a cursor only costs a listing.
  if (cursors.size >= MAX_CURSORS || cursorBytes >= MAX_CURSOR_BYTES) {
    cursors.clear();
    cursorBytes = 0;
  }
  const cursor = { offset: 0, overwrite: false };
  cursors.set(name, cursor);
  cursorBytes += 2 * name.length;
  return cursor;
}

function countAsLost(lines: Entry[], error: unknown): void {
  const counts = new Map<Author, number>();
  for (const { author } of lines) counts.set(author, (counts.get(author) ?? 0) + 1);
  for (const [author, count] of counts) author.lose(count, error);
}

/** Writes, and takes off `lines`, those before the next that has to replace the file. */
async function writeRun(name: string, lines: Entry[], first: Author): Promise<void> {
  const end = lines.findIndex(({ author }) => author !== first && author.overwritten?.isDue(name));
  const run = lines.splice(0, end < 0 ? lines.length : end);
  const count = run.length;
  const bytes = run.reduce((sum, line) => sum + line.bytes.length, 0);
  const cursor = cursorFor(name);
  const overwrites = (cursor.overwrite = !!first.overwritten?.isDue(name));
  try {
    await append(name, run, cursor);
  } catch (error) {
    countAsLost(run, error);
  }
  if (overwrites && !cursor.overwrite) first.overwritten?.add(name);
  held.lines -= count;
  held.bytes -= bytes;
}

async function writeWaiting(): Promise<void> {
  const files = waiting;
  waiting = new Map();
  for (const [name, lines] of files) {
    while (lines[0]) await writeRun(name, lines, lines[0].author);
  }
}

/** Resolves when the lines queued so far are written or counted as lost. */
export const whenWritten = (): Promise<void> => written ?? Promise.resolve();

/** False if there is no room for the line. */
export function enqueue(name: string, line: Entry): boolean {
  if (held.lines >= MAX_WAITING_LINES || held.bytes > MAX_WAITING_BYTES) return false;
  // No timer: a write starts at once, and what arrives meanwhile makes up the next one. That keeps
  // small what a closing tab can lose.
  if (!waiting.size) written = outsideApp(() => whenWritten().then(writeWaiting));
  if (!waiting.get(name)?.push(line)) waiting.set(name, [line]);
  held.lines++;
  held.bytes += line.bytes.length;
  return true;
}
