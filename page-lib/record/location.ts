import type { CallSite } from "../../shared/record.js";

/** Reads frame number `skip` of a stack in V8's form (`at f (url:1:2)`) or the others' (`f@url:1:2`). */
export function callSiteOf(stack: unknown, skip: number): CallSite | undefined {
  const lines = String(stack).split("\n", skip + 2);
  const frame = lines[skip + Number(lines[0] === "Error")] ?? "";
  const [, v8Name, otherName, file, line, column] =
    /^(?:\s+at (?:async )?(?:(.*?) \()?|([^@]*)@)(.+):(\d+):(\d+)\)?$/.exec(frame) ?? [];
  return file
    ? {
        file,
        line: Number(line),
        column: Number(column),
        function: v8Name || otherName || undefined,
      }
    : undefined;
}
