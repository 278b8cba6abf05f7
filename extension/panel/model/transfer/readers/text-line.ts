// The first line of a record in plain text. Layouts are many, but they are made of the same few
// parts: a time, a level and a logger in some order, with brackets, spaces, `-`, `|` or `:` between.
import { marker } from "../../../../../shared/redaction/policy.js";
import { secretsIn } from "../../../../../shared/redaction/text.js";
import { BUILT_IN_RULES, type Draft } from "../draft.js";
import { splitFields } from "../values/json.js";
import { type DraftLevel, knownLevel } from "../values/level.js";
import { TIME_SHAPE } from "../values/time.js";

const MAX_PARTS_BEFORE_LEVEL = 4;
const SCANNED_AFTER_HEADING = 300;

const GAP = String.raw`(?:\s*\|\s*|\s+-{1,2}(?:\s+|$)|\s*::?\s*|\s+|$)`;
const NAME = String.raw`[A-Za-z_@$][\w.$@/-]{0,199}`;
const TIME = new RegExp(String.raw`^\[?(${TIME_SHAPE}|\d{10}\.\d{3,9})(?:\](?=\[)|[\],]?${GAP})`);
const PART = new RegExp(
  String.raw`^(?:[[({]\s{0,9}([^[\](){}"]{1,200})[\])}]${GAP}?|(Level \d+|[\w.$@/<>-]{1,200})\]?${GAP})`,
);
/** Threads and processes, as in `[MainThread]` and `[4312]`. */
const CONTEXT = /^(?:\d+$|Main(?:Thread|Process)$|(?:Thread|Process|\w*Pool\w*|Task|Dummy)-\d)/;

/** What may follow the level. The groups are the logger, and then a scope or a place in the code. */
const LOGGERS = [
  new RegExp(String.raw`^(?<name>${NAME})(?: \((?<scope>[^()]{1,200})\))?:(?: |$)`),
  new RegExp(String.raw`^in (?<name>${NAME}): `),
  new RegExp(String.raw`^\[(?<name>${NAME})(?::(?<place>[\w.:<>]{1,200}))?\]${GAP}`),
  new RegExp(String.raw`^(?<name>${NAME})(?::(?<place>[\w.:<>]{1,200}))?\s+[-|]\s+`),
  /^(?<name>[A-Za-z_]\w{0,99}(?:\.[A-Za-z_]\w{0,99}){1,20}|root|__main__)(?::(?<place>[\w.:<>]{1,200}))?\s+/,
];
/** Only where the level ends in a bare colon too, as in `WARNING:root:message`. */
const LOGGER_BEFORE_COLON = /^(?<name>[^\s:]{1,200}):/;

interface Heading extends DraftLevel {
  time?: string;
  name?: string;
  scope?: string;
  context: string[];
  /** The line after the heading. */
  rest: string;
}

function takeTime(heading: Heading): void {
  const match = heading.time ? null : TIME.exec(heading.rest);
  if (match) Object.assign(heading, { time: match[1], rest: heading.rest.slice(match[0].length) });
}

/** In prose a level's word is just a word, so it must stand out, and more so with no time before it. */
function isLevel(word: string, written: string, place: number, hasTime: boolean): boolean {
  if (/^\d/.test(word) || !knownLevel(word)) return false;
  const standsOut = word === word.toUpperCase() || /^\[|^Level /.test(written);
  if (/^HTTP$/.test(word)) return false;
  if (hasTime) return standsOut || (!place && /[:|-]|\s\s/.test(written));
  return standsOut || (!place && /^[a-z]+: /.test(written));
}

/** Takes the level and what stands before it. Returns the level as written, with the gap after it. */
function takeLevel(heading: Heading): string | undefined {
  const before: string[] = [];
  let { rest } = heading;
  for (let place = 0; place <= MAX_PARTS_BEFORE_LEVEL; place++) {
    const [written, bracketed, bare] = PART.exec(rest) ?? [];
    if (!written) break;
    const part = (bracketed ?? (bare as string)).trim();
    // Celery writes `INFO/MainProcess`.
    const [word = "", ...process] = part.split("/");
    rest = rest.slice(written.length);
    if (isLevel(word, written, place, !!heading.time)) {
      const name = before.findLast((each) => !CONTEXT.test(each) && !/[\s:]/.test(each));
      const context = [...before.filter((each) => each !== name), ...process];
      Object.assign(heading, knownLevel(word), { name, context, rest });
      return written;
    }
    if (!heading.time && (place > 0 || !/[-:|\]]\s*$|\s\s$/.test(written))) break;
    before.push(part);
  }
  // A level of the app's own, as in `AUDIT shop.cart: paid`.
  const own =
    heading.time && /^([A-Z][A-Z_\d]{2,19}) +(?=[\w.]+(?: \([^()]*\))?: )/.exec(heading.rest);
  if (!own) return undefined;
  Object.assign(heading, { levelName: own[1], rest: heading.rest.slice(own[0].length) });
  return own[0];
}

/** `level` is as it was written, with the gap after it. */
function takeLogger(heading: Heading, level: string): void {
  for (let count = 0; count < MAX_PARTS_BEFORE_LEVEL; count++) {
    const [written, bracketed, bare] = PART.exec(heading.rest) ?? [];
    const part = bracketed ?? (/^\D/.test(bare ?? "") ? bare : undefined);
    if (!written || !part || !CONTEXT.test(part)) break;
    heading.context.push(part);
    heading.rest = heading.rest.slice(written.length);
  }
  if (heading.name) return;
  for (const pattern of level.endsWith(":") ? [LOGGER_BEFORE_COLON] : LOGGERS) {
    const match = pattern.exec(heading.rest);
    if (!match) continue;
    const { name, scope, place } = match.groups as Record<string, string | undefined>;
    // `Downloading: x` is a sentence, except in Logtree's own layout, which always has a logger.
    if (/^[A-Z][a-z]+: $/.test(match[0]) && !/^\w+ $/.test(level)) return;
    if (place) heading.context.push(place);
    Object.assign(heading, { name, scope, rest: heading.rest.slice(match[0].length) });
    return;
  }
}

/** In `INFO password: hunter2`, what passes for a logger is what gives the secret away. */
function withoutLabelledSecret(line: string, { rest }: Heading): string {
  const start = line.length - rest.length;
  const spans = secretsIn(line.slice(0, start + SCANNED_AFTER_HEADING), BUILT_IN_RULES) ?? [];
  const end = Math.max(start, ...spans.map(([from, to]) => (from <= start + 1 ? to : 0)));
  if (end === start) return rest;
  // Where the message alone gives it away, the usual rules know best where it ends.
  const own = secretsIn(rest.slice(0, SCANNED_AFTER_HEADING), BUILT_IN_RULES);
  if (own?.some(([from, to]) => from <= 1 && start + to >= end)) return rest;
  return marker() + line.slice(end).replace(/^[\w+/=-]+/, "");
}

export function readTextLine(line: string): Draft | undefined {
  const heading: Heading = { context: [], rest: line };
  takeTime(heading);
  const isNote = !!heading.time && line.startsWith(`${heading.time} -- `);
  const level = isNote ? undefined : takeLevel(heading);
  if (!level && !heading.time) return undefined;
  if (level) {
    takeTime(heading);
    takeLogger(heading, level);
  }
  const { rest, context, scope, ...parts } = heading;
  const isSplit = parts.name || context.length;
  const { message, extra } = splitFields(isSplit ? withoutLabelledSecret(line, heading) : rest);
  return {
    ...parts,
    format: "text",
    message,
    extra: context.length ? { context: context.join(" "), ...extra } : extra,
    scopes: scope ? [{ name: scope, id: scope }] : undefined,
    note: isNote && heading.time?.endsWith("Z") ? "marker" : undefined,
  };
}
