// A record's details. Its data comes first, and when and how it was delivered comes after.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { toText } from "../../../../shared/values.js";
import { type ShownEntry, toRecord } from "../../model/records/entry.js";
import { partsOf } from "../../model/records/parts.js";
import { useStores } from "../context.js";
import { Clamped } from "../details/clamped.js";
import { moveBetweenLines } from "../details/field-line.js";
import { DetailHeader } from "../details/header.js";
import { LongText } from "../details/long-text.js";
import { linesAtFirst } from "../details/opened.js";
import { RedactionCauses } from "../details/redaction-causes.js";
import { Route } from "../details/route.js";
import { fullTime } from "../details/when.js";
import { Splitter } from "../frame/splitter.js";
import { Fields } from "./inspector.js";
import { preview } from "./preview.js";
import { Marked } from "./text.js";

/** With no more lines of fields than this, there is room for long texts. */
const FEW_LINES = 3;

/** The message, with a preview of each value that the call put between its words. */
function sentenceOf(entry: ShownEntry): string {
  const parts = partsOf(entry);
  return parts
    .slice(0, parts.findLastIndex(({ kind }) => kind === "text") + 1)
    .map((part) =>
      part.kind === "text" ? part.text : preview(part.kind === "value" ? part.value : part.fields),
    )
    .join(" ");
}

const rootCauseOf = (error: Error): Error =>
  error.cause instanceof Error ? rootCauseOf(error.cause) : error;

/** What failed, above the fields. The whole error, with its stack trace, is below them. */
function ErrorSummary({ error }: { error: Error }): JSX.Element {
  const root = rootCauseOf(error);
  return (
    <p class="code root-cause clip" title={toText(root).slice(0, 1000)}>
      {root !== error && <span class="dim">Root cause </span>}
      <Marked text={escapeControls(toText(root).slice(0, 1000), "↵")} />
    </p>
  );
}

export function RecordDetail({ entry }: { entry: ShownEntry }): JSX.Element {
  // A component that uses the stores is not drawn again while its props are the same.
  useStores();
  const { time, extra, args, error } = useMemo(() => toRecord(entry), [entry, entry.redacted]);
  const message = useMemo(() => sentenceOf(entry), [entry, entry.redacted]);
  const when = useMemo(() => fullTime(time), [time]);
  const fields = Object.keys(extra).length;
  const values = fields + args.length;
  // Long texts are cut only where they would push other data out of sight.
  const hasMuchData = useMemo(
    () => linesAtFirst(extra) + linesAtFirst(args) > FEW_LINES,
    [extra, args],
  );
  return (
    <section class="detail" aria-label="Record details">
      <Splitter pane="detail" label="Size of the details" />
      <DetailHeader entry={entry} error={error} />
      <div
        class={`scroll record-data ${hasMuchData ? "has-much-data" : ""}`}
        tabIndex={0}
        onKeyDown={moveBetweenLines}
      >
        <p class="code detail-message">
          {values || error ? (
            <Clamped>
              <LongText text={message} />
            </Clamped>
          ) : (
            <LongText text={message} />
          )}
        </p>
        {error && (hasMuchData || error.cause instanceof Error) && <ErrorSummary error={error} />}
        {fields > 0 && <Fields title="Fields" value={extra} />}
        {args.length > 0 && <Fields title="Values" value={args} path="args" />}
        {error && <Fields title="Error" value={error} path="error" />}
        <div class="about-record">
          <p class="row wrap dim">
            <time dateTime={new Date(time).toISOString()}>{when}</time>
            {entry.source.key !== "top" && <span>{entry.source.label}</span>}
          </p>
          {entry.rewound && (
            <p class="dim">
              Rewound: a level hid this call{entry.route ? "" : ", and no handler saw it"}. Its
              values are a short copy.
            </p>
          )}
          <RedactionCauses entry={entry} />
          {entry.route && <h2>What happened</h2>}
          {entry.route && <Route entry={entry} route={entry.route} />}
        </div>
      </div>
    </section>
  );
}
