import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { errorToText } from "../../../../shared/record-text.js";
import { escapeControls } from "../../../../shared/safe-text.js";
import { type ShownEntry, toRecord } from "../../model/records/entry.js";
import { preview, previewFields } from "./preview.js";
import { Marked } from "./text.js";

/** The characters of the message, and of the values, that a row shows. The details have the rest. */
const ROOM = { line: 400, wrapped: 2000, expanded: 20_000 };

export type Extent = keyof typeof ROOM;

function textsOf(entry: ShownEntry, extent: Extent): [message: string, values: string] {
  const { message, extra, args, error } = toRecord(entry);
  const room = ROOM[extent];
  const fit = (text: string): string =>
    escapeControls(
      text.length > room ? `${text.slice(0, room)}…` : text,
      extent === "line" ? "↵" : "\n",
    );
  if (extent === "expanded") {
    const lines = [
      ...args.slice(0, 100).map((value) => preview(value, room, room)),
      ...previewFields(extra, room, room),
      ...(error ? [errorToText(error)] : []),
    ];
    return [fit(message), fit(lines.join("\n"))];
  }
  const values = [
    ...args.slice(0, 10).map((value) => preview(value)),
    ...(error ? [preview(error)] : []),
    previewFields(extra, room).join(", "),
  ];
  return [fit(message), fit(values.filter(Boolean).join(" "))];
}

/** A record's message and values. It takes the message's direction, so that its start shows. */
export function Summary({ entry, extent }: { entry: ShownEntry; extent: Extent }): JSX.Element {
  return useMemo(() => {
    const [message, values] = textsOf(entry, extent);
    return (
      <span class="message clip" dir="auto">
        <Marked text={message} />{" "}
        <span class="values dim" dir="ltr">
          <Marked text={values} />
        </span>
      </span>
    );
  }, [entry, entry.redacted, extent]);
}
