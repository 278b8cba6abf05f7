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
