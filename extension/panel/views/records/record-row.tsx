import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { toneOf } from "../../../../shared/tones.js";
import { type Entry, toRecord } from "../../model/records/entry.js";
import type { Row } from "../../model/records/record-view.js";
import { useModel } from "../context.js";
import { ShortCallSite } from "./call-site.js";
import { Icon } from "../icon.js";
import { preview, previewFields } from "./preview.js";
import { clockTime, Marked } from "./text.js";

const MAX_LINE = 400;

function Summary({ entry }: { entry: Entry }): JSX.Element {
  return useMemo(() => {
    const { message, extra, args, error } = toRecord(entry);
    const values = [
      ...args.slice(0, 10).map((value) => preview(value)),
      ...(error ? [preview(error)] : []),
      previewFields(extra, MAX_LINE).join(", "),
    ];
    return (
      <span class="message clip">
        <Marked text={escapeControls(message.slice(0, MAX_LINE), "↵")} />{" "}
        <span class="dim">
          <Marked text={escapeControls(values.filter(Boolean).join(" "), "↵")} />
        </span>
      </span>
    );
  }, [entry, entry.redacted]);
}

interface RecordRowProps {
  id: string;
  row: Row;
  isSelected: boolean;
  onSelect: (row: Row) => void;
}

export function RecordRow({ id, row, isSelected, onSelect }: RecordRowProps): JSX.Element {
  const model = useModel();
  const { entry, repeats } = row;
  const { kind, time, level, levelName, name, source } = entry;
  const elapsed = (time - (model.store.entries[0]?.time ?? time)) / 1000;
  const when = model.preferences.relativeTime
    ? `${elapsed < 0 ? "" : "+"}${elapsed.toFixed(3)} s`
    : clockTime(time);
  const common = {
    id,
    role: "option",
    "aria-selected": isSelected,
    onClick: () => onSelect(row),
  } as const;
  const origin = source.key !== "top" && <span class="tag clip">{source.label}</span>;
  if (kind !== "record") {
    return (
      <div {...common} class={`list-row record-row ${kind}`}>
        <span class="time dim">{when}</span>
        <Icon name={kind === "loss" ? "warning" : "timer"} />
        <span class="message clip" title={entry.message}>
          {entry.message}
        </span>
        {origin}
      </div>
    );
  }
  const run = entry.scopes?.at(-1);
  const site = entry.location && model.callSites.resolve(entry, entry.location);
  const color = source.globals.levels.find(({ value }) => value === level)?.color;
  return (
    <div {...common} class={`list-row record-row ${toneOf(level)}`}>
      <span class="time dim">{when}</span>
      <span class="level clip">
        {color && <span class="swatch" style={{ backgroundColor: color }} />}
        {levelName}
      </span>
      <span class="logger clip" title={name}>
        <bdi>{name}</bdi>
      </span>
      {repeats > 1 && <span class="count">×{repeats}</span>}
      <Summary entry={entry} />
      {run && (
        <span
          class="tag scope clip"
          title={`Show only this run of ${run.name}`}
          onClick={(event) => {
            event.stopPropagation();
            model.update({ run });
          }}
        >
          {run.name}
        </span>
      )}
      {origin}
      {site && <ShortCallSite site={site} />}
    </div>
  );
}
