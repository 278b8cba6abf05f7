import type { JSX } from "preact";
import { ERROR } from "../../../../shared/levels.js";
import { toneOf } from "../../../../shared/tones.js";
import type { Row } from "../../model/records/record-view.js";
import type { ResolvedSite } from "../../stores/call-sites.js";
import { showInContext } from "../../stores/list-actions.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import { RowButton, RowMenuButton } from "../list/row-menu.js";
import { LeadUpTag } from "../rewind/lead-up.js";
import { hueOf, RunTag } from "../runs/run-tag.js";
import { ShortCallSite } from "./call-site.js";
import { ColumnCells } from "./columns.js";
import { Summary } from "./summary.js";
import { Marked } from "./text.js";

interface RecordRowProps {
  id: string;
  row: Row;
  /** The time, as it is shown. */
  when: string;
  site: ResolvedSite | undefined;
  columns: string[];
  isSelected: boolean;
  hasMenu: boolean;
  onSelect: (row: Row, extendsRange: boolean) => void;
  onExpand: () => void;
}

export function RecordRow({
  id,
  row,
  when,
  site,
  columns,
  isSelected,
  hasMenu,
  onSelect,
  onExpand,
}: RecordRowProps): JSX.Element {
  const stores = useStores();
  const { filters, layout, selection } = stores;
  const { entry, repeats } = row;
  const { kind, level, levelName, name, source } = entry;

  const common = {
    id,
    role: "option",
    "aria-selected": isSelected,
    "data-has-menu": hasMenu || undefined,
    onClick: ({ shiftKey }: MouseEvent) => onSelect(row, shiftKey),
  } as const;
  const origin = source.key !== "top" && <span class="tag clip">{source.label}</span>;
  if (kind !== "record") {
    return (
      <div {...common} class={`list-row record-row ${kind}`}>
        <span class="row-button" />
        <span class="time dim">{when}</span>
        <Icon name={kind === "loss" ? "warning" : "timer"} />
        <span class="message clip" title={entry.message}>
          {entry.message}
        </span>
        {origin}
        <RowMenuButton />
      </div>
    );
  }
  const run = entry.scopes?.at(-1);

  const color = source.globals.levels.find(({ value }) => value === level)?.color;
  const isExpanded = selection.expanded.has(entry.id);
  const extent = isExpanded ? "expanded" : layout.wraps ? "wrapped" : "line";
  const marks = `${run ? "is-in-run" : ""} ${entry.rewound ? "is-rewound" : ""}`;
  return (
    <div
      {...common}
      class={`list-row record-row ${toneOf(level)} is-${extent} ${marks}`}
      style={run && hueOf(source, run)}
    >
      <RowButton
        name="expand"
        icon={isExpanded ? "open" : "closed"}
        title={isExpanded ? "Collapse" : "Expand"}
        onClick={onExpand}
      />
      <span class="time dim">{when}</span>
      <span class="level clip">
        {color && <span class="swatch" style={{ backgroundColor: color }} />}
        {levelName}
      </span>
      <span class="logger clip" title={name}>
        <bdi>
          <Marked text={name} />
        </bdi>
      </span>
      {entry.rewound && <Icon name="rewind" label="Rewound: a level hid this call" />}
      {repeats > 1 && <span class="count">×{repeats}</span>}
      <Summary entry={entry} extent={extent} />
      {level >= ERROR && <LeadUpTag entry={entry} />}
      {run && (
        <RunTag
          source={source}
          run={run}
          title={`Show only this run of ${run.name}`}
          onClick={() => filters.set({ run })}
        />
      )}
      {origin}
      {site && <ShortCallSite site={site} />}
      {filters.isActive && (
        <RowButton
          name="context"
          icon="context"
          title="Show in context"
          onClick={() => showInContext(stores, entry)}
        />
      )}
      <ColumnCells entry={entry} columns={columns} />
      <RowMenuButton />
    </div>
  );
}
