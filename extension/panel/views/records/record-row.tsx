import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { ERROR } from "../../../../shared/levels.js";
import { toneOf } from "../../../../shared/tones.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { showInContext } from "../../stores/list-actions.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import { RowButton, RowMenuButton } from "../list/row-menu.js";
import { LeadUpTag } from "../rewind/lead-up.js";
import { hueOf, RunTag } from "../runs/run-tag.js";
import { ShortCallSite } from "./call-site.js";
import { ColumnCells } from "./columns.js";
import { FoldedCount, GroupArrow } from "./group-marks.js";
import { piecesOf, setRowExpanded } from "./pieces.js";
import { RowBody } from "./row-body.js";
import { type Extent, Summary } from "./summary.js";
import { Marked } from "./text.js";

export const NOTHING_OPEN: ReadonlySet<string> = new Set();

/** Each is a plain value or keeps its identity, so a row that has not changed is not drawn again. */
interface RecordRowProps {
  id: string;
  index: number;
  entry: ShownEntry;
  /** A note's message is rewritten in place as its count grows. */
  message: string;
  repeats: number;
  /** The time, as it is shown. */
  when: string;
  extent: Extent;
  /** The places among its values that are open. */
  open: ReadonlySet<string>;
  isSelected: boolean;
  hasMenu: boolean;
}

const Origin = ({ entry: { source } }: { entry: ShownEntry }): JSX.Element | null =>
  source.key === "top" ? null : (
    <span class="tag clip" title={source.label}>
      {source.label}
    </span>
  );

function NoteLine({ entry, message, when }: RecordRowProps): JSX.Element {
  return (
    <div class="row-line" role="gridcell">
      <span class="row-button" />
      <span class="time dim">{when}</span>
      <Icon name={entry.kind === "loss" ? "warning" : "timer"} />
      <span class="message clip" title={message}>
        {message}
      </span>
      <span class="row-tags">
        <Origin entry={entry} />
      </span>
      <RowMenuButton />
    </div>
  );
}

/** What gives way to the message, from its end. */
function Tags({ entry }: { entry: ShownEntry }): JSX.Element {
  const { filters } = useStores();
  const run = entry.scopes?.at(-1);
  return (
    <span class="row-tags">
      {entry.opens && <FoldedCount group={entry.opens} />}
      {entry.level >= ERROR && <LeadUpTag entry={entry} />}
      {run && (
        <RunTag
          source={entry.source}
          run={run}
          title={`Show only this run of ${run.name}`}
          onClick={() => filters.set({ run })}
        />
      )}
      <Origin entry={entry} />
    </span>
  );
}

function RecordCells({ entry, repeats, when, extent, open }: RecordRowProps): JSX.Element {
  const stores = useStores();
  const { filters, preferences, selection } = stores;
  const { level, levelName, name, source, group, opens, location } = entry;
  const pieces = useMemo(() => piecesOf(entry), [entry, entry.redacted]);
  const color = source.globals.levels.find(({ value }) => value === level)?.color;
  const isExpanded = extent === "expanded";
  return (
    <>
      <div class="row-line" role="gridcell">
        <RowButton
          name="expand"
          icon={isExpanded ? "open" : "closed"}
          title={isExpanded ? "Collapse" : "Expand"}
          isHeardByRow
          onClick={() => setRowExpanded(selection, entry, !isExpanded)}
        />
        <span class="time dim">{when}</span>
        <span class="level clip" title={`${levelName} at ${when}`}>
          {color && <span class="swatch" style={{ backgroundColor: color }} />}
          {levelName}
        </span>
        <span class="logger clip" title={name}>
          <bdi>
            <Marked text={name} />
          </bdi>
        </span>
        {group && <span class="group-indent" />}
        {opens && <GroupArrow group={opens} />}
        {entry.rewound && <Icon name="rewind" label="Rewound: a level hid this call" />}
        {repeats > 1 && <span class="count">×{repeats}</span>}
        <Summary entry={entry} pieces={pieces} open={open} extent={extent} />
        {/* Selected text and screen readers need a space between the message and its tags. */}{" "}
        <Tags entry={entry} />
        {location && <ShortCallSite entry={entry} location={location} />}
        {filters.isActive && (
          <RowButton
            name="context"
            icon="context"
            title="Show in context"
            onClick={() => showInContext(stores, entry)}
          />
        )}
        <ColumnCells entry={entry} columns={preferences.columns} />
        <RowMenuButton />
      </div>
      <RowBody entry={entry} pieces={pieces} open={open} />
    </>
  );
}

export function RecordRow(props: RecordRowProps): JSX.Element {
  const { id, index, entry, extent, isSelected, hasMenu } = props;
  // A component that uses the stores is not drawn again while its props are the same.
  useStores();
  const isRecord = entry.kind === "record";
  const run = entry.scopes?.at(-1);
  const marks = [
    isRecord ? `${toneOf(entry.level)} is-${extent}` : entry.kind,
    run && "is-in-run",
    entry.rewound && "is-rewound",
    entry.opens && "is-group",
  ];
  return (
    <div
      id={id}
      role="row"
      class={`list-row record-row ${marks.filter(Boolean).join(" ")}`}
      style={{ ...(run && hueOf(entry.source, run)), "--depth": entry.group?.depth }}
      aria-rowindex={index + 1}
      aria-selected={isSelected}
      data-has-menu={hasMenu || undefined}
    >
      {isRecord ? <RecordCells {...props} /> : <NoteLine {...props} />}
    </div>
  );
}
