import type { CallSite } from "./record.js";

/** Reads one frame of a stack, in V8's form (`at f (url:1:2)`) or the others' (`f@url:1:2`). */
export function parseFrame(frame = ""): CallSite | undefined {
  const [, v8Name, otherName, file, line, column] =
    /^(?:\s*at (?:async )?(?:(.*?) \()?|([^@]*)@)(.+):(\d+):(\d+)\)?$/.exec(frame.slice(0, 2000)) ??
    [];
  const name = v8Name || otherName || undefined;
  return file ? { file, line: Number(line), column: Number(column), function: name } : undefined;
}

/** Frame number `skip` in the stack of a `new Error()`. */
export function callSiteOf(stack: unknown, skip: number): CallSite | undefined {
  const lines = String(stack).split("\n", skip + 2);
  return parseFrame(lines[skip + Number(/^Error\W*$/.test(lines[0] ?? ""))]);
}

/** What follows the name and message, which V8 repeats above the frames and other engines do not. */
function belowHeading(stack: string, message: unknown): string | undefined {
  const heading = /^(?:[^\n@]*?: |[\w$]+(?=\n|$))/.exec(stack)?.[0];
  if (heading === undefined) return undefined;
  // The message may have been changed since the stack was taken.
  const end = typeof message === "string" ? stack.indexOf(message, heading.length) : -1;
  const isQuoted = end >= 0 && !stack.slice(0, end).includes("\n");
  return stack.slice(isQuoted ? end + (message as string).length : heading.length);
}

/** The frames of an error's stack, and no line of its message, however like one it looks. */
export function framesOf({ stack, message }: Error): string[] {
  if (typeof stack !== "string") return [];
  const below = belowHeading(stack, message);
  const lines = below?.split("\n").slice(1) ?? stack.split("\n");
  const v8Frames = lines.filter((line) => /^\s+at /.test(line));
  const frames = v8Frames.length
    ? v8Frames
    : lines.filter((line) => /^[^@]*@.*:\d+:\d+$/.test(line));
  return frames.map((line) => line.trim());
}
