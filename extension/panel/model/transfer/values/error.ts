// Errors as logs write them: a Python traceback, a stack of `at` lines, or a JSON object.
import { type Bag, errorFrom } from "../../../../../shared/values.js";
import { isBag, splitFields } from "./json.js";

const MAX_CAUSES = 30;

export const TRACEBACK = /^[\s+|]*(?:Exception Group )?Traceback \(most recent call last\):/;
export const CHAINED =
  /^\s*(?:During handling of the above exc|The above exception was the direct)/;
export const AT_FRAME = /^\s+at \S/;
export const ERROR_HEADING = /^\s*(?:Caused by: |[\w.$]+(?:Error|Exception)(?::|$)|Error: )/;
const PYTHON_FRAME = /^\s+File "(.*)", line (\d+)(?:, in (.*))?$/;

function readHeading(heading: string): Bag {
  const { message: text, extra } = splitFields(heading.trim());
  const [, name = "Error", message = text] = /^([\w.$<>]+)(?:: (.*)|:?$)/s.exec(text) ?? [];
  // Fields with these names would be overwritten, so they stay in the message.
  if (extra && ["name", "message", "stack", "cause"].some((key) => key in extra))
    return { name, message, fields: extra };
  return { ...extra, name, message: /^[\w.$<>]+:?$/.test(text) ? "" : message };
}

/** Frames are put innermost first and in the form of a JavaScript stack, which the panel shows. */
function readTraceback(lines: string[]): Bag {
  const frames: string[] = [];
  const heading: string[] = [];
  for (const line of lines) {
    const frame = heading.length ? null : PYTHON_FRAME.exec(line);
    if (frame) frames.push(`    at ${frame[3] ?? "<module>"} (${frame[1]}:${frame[2]})`);
    else if (heading.length) heading.push(line);
    else if (TRACEBACK.test(line) || /^[\s^~]*$/.test(line)) continue;
    else if (frames.length && /^\s/.test(line)) frames.push(`${frames.pop()}  ${line.trim()}`);
    else heading.push(line);
  }
  const title = heading.join("\n").trim();
  return { ...readHeading(title), stack: ["Error", ...frames.reverse()].join("\n") };
}

function readStack(lines: string[]): Bag {
  const first = lines.findIndex((line) => AT_FRAME.test(line));
  const stack = lines.join("\n");
  if (first < 0) return readHeading(stack);
  // The panel shows only the frames of a stack, so anything between them needs a field.
  const hasMore = lines.slice(first).some((line) => line.trim() && !AT_FRAME.test(line));
  return {
    ...readHeading(lines.slice(0, first).join("\n")),
    stack: ["Error", ...lines.slice(first)].join("\n"),
    ...(hasMore && { text: stack }),
  };
}

/** The lines between those that match, which are left out. What exceeds the limit stays together. */
function splitAt(lines: string[], divider: RegExp): string[][] {
  const parts: string[][] = [[]];
  for (const line of lines) {
    if (divider.test(line) && parts.length < MAX_CAUSES) parts.push([]);
    else parts.at(-1)?.push(line);
  }
  return parts;
}

const chain = (rootFirst: Bag[]): Error =>
  errorFrom(rootFirst.reduce((cause, fields) => ({ ...fields, cause: errorFrom(cause) })));

export function errorFromText(text: string): Error {
  const lines = text.split(/\r?\n/);
  const start = lines.find((line) => TRACEBACK.test(line));
  if (start === undefined) {
    const divided = text.replace(/\n[ \t]*caused by: /gi, "\n\0\n").split(/\r?\n/);
    return chain(splitAt(divided, /^\0$/).map(readStack).reverse());
  }
  if (/^\s*[+|]/.test(start)) {
    const title = lines.findLast((line) => /^ {0,2}\| \S/.test(line)) ?? "";
    return errorFrom({ ...readHeading(title.replace("|", "")), text });
  }
  const errors = splitAt(lines, CHAINED).map(readTraceback);
  const last = errors.pop() as Bag;
  // The traceback as it was written stays there to be searched and exported.
  return chain([...errors, { ...last, stack: `${String(last.stack)}\n\n${text}` }]);
}

/** The error that a JSON value describes, if it describes one. */
export function readError(json: unknown, depth = 0): Error | undefined {
  if (Array.isArray(json) && json.every((line) => typeof line === "string"))
    return TRACEBACK.test(json[0] ?? "")
      ? errorFromText(json.map((line) => line.replace(/\n$/, "")).join("\n"))
      : undefined;
  if (typeof json === "string")
    return /\n\s+(?:at |File "|\| )/.test(json) ? errorFromText(json) : undefined;
  if (!isBag(json) || typeof json.message !== "string" || depth > MAX_CAUSES) return undefined;
  const inner = (value: unknown): unknown => (isBag(value) && readError(value, depth + 1)) || value;
  const { type, ...rest } = json;
  const { cause, errors, stack } = json;
  return errorFrom({
    // pino calls an error's class its `type`.
    ...(json.name === undefined && typeof type === "string" ? { name: type, ...rest } : json),
    ...(typeof stack === "string" &&
      TRACEBACK.test(stack) && { stack: errorFromText(stack).stack }),
    ...(cause !== undefined && { cause: inner(cause) }),
    ...(Array.isArray(errors) && { errors: errors.map(inner) }),
  });
}
