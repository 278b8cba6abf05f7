import type { JSX } from "preact";
import type { DescribedPlan } from "../../../../shared/diagnosis/described-tree.js";
import { describeSetting, plural } from "../../model/describe.js";
import { indentOf, labelOf, type TreeRow } from "../../model/tree/tree-rows.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";
import { RowMenuButton } from "../list/row-menu.js";
import { HiddenCalls } from "../rewind/hidden-calls.js";
import { LevelControl } from "./level-control.js";

const compact = new Intl.NumberFormat("en", { notation: "compact" });

function Badges({ row: { source, node, isExpanded } }: { row: TreeRow }): JSX.Element {
  const { errors = 0, warnings = 0 } =
    useStores().records.tallies.badgesOf(source, node.name, isExpanded === false) ?? {};
  const badge = (tone: "error" | "warning", count: number): JSX.Element | false =>
    count > 0 && (
      <span class={`badge ${tone}`} title={plural(count, tone)}>
        <Icon name={tone} label={`${tone}s`} />
        {compact.format(count)}
      </span>
    );
  return (
    <>
      {badge("error", errors)}
      {badge("warning", warnings)}
    </>
  );
}

function Attachments({
  row: { source, node },
  plan,
}: {
  row: TreeRow;
  plan: DescribedPlan;
}): JSX.Element {
  const handlers = plan.stops.filter(({ logger, fallback }) => logger === node.name && !fallback);
  const filters = plan.filters.filter(({ logger }) => logger === node.name);
  // The level control cannot show these, as they hold only for some calls or at some times.
  const waiting = node.layers.filter(({ active }) => !active);
  return (
    <span class="attachments dim">
      {handlers.length > 0 && (
        <Icon
          name="handler"
          label={`Handlers: ${handlers.map(({ handler }) => handler.name).join(", ")}`}
        />
      )}
      {filters.length > 0 && (
        <Icon name="filter" label={`Filters: ${filters.map(({ filter }) => filter).join(", ")}`} />
      )}
      {plan.barrier?.logger === node.name && <Icon name="barrier" label="Does not propagate" />}
      {waiting.length > 0 && (
        <Icon
          name="timer"
          label={waiting.map((layer) => describeSetting(layer, source.globals.levels)).join("; ")}
        />
      )}
    </span>
  );
}

function Counts({ row, isSelected }: { row: TreeRow; isSelected: boolean }): JSX.Element {
  // Counts change in place, and it is reading the tree that redraws this when they do.
  const { name, emitted, hidden, filtered } = row.source.tree.nodes.get(row.node.name) ?? row.node;
  return (
    <span
      class="counts"
      title={`${emitted} emitted, ${hidden} hidden by level, ${filtered} dropped by a filter`}
    >
      {emitted > 0 && compact.format(emitted)}{" "}
      <HiddenCalls source={row.source} name={name} isSelected={isSelected} />
    </span>
  );
}

interface LoggerRowProps {
  id: string;
  row: TreeRow;
  isSelected: boolean;
  onSelect: (row: TreeRow) => void;
  onToggle: (row: TreeRow) => void;
}

export function LoggerRow({
  id,
  row,
  isSelected,
  onSelect,
  onToggle,
}: LoggerRowProps): JSX.Element {
  const { records } = useStores();
  const { source, node, depth, isExpanded } = row;
  const plan = source.tree.planOf(node);
  const namesSource = depth === 0 && (records.sources.length > 1 || source.key !== "top");
  return (
    <div
      id={id}
      class={`list-row logger-row ${namesSource ? "source-row" : ""}`}
      role="treeitem"
      aria-level={depth + 1}
      aria-expanded={isExpanded}
      aria-selected={isSelected}
      data-logger={node.name}
      data-source={source.key}
      style={{ "--indent": `${indentOf(depth)}px` }}
      onClick={() => onSelect(row)}
    >
      <span
        class="twisty"
        onClick={(event) => {
          if (isExpanded === undefined) return;
          event.stopPropagation();
          onToggle(row);
        }}
      >
        {isExpanded !== undefined && <Icon name={isExpanded ? "open" : "closed"} />}
      </span>
      <span
        class="name clip"
        title={namesSource ? `${source.label} ${source.frame?.origin ?? ""}` : node.name}
      >
        {namesSource ? source.label : labelOf(node.name)}
      </span>
      <Attachments row={row} plan={plan} />
      <Badges row={row} />
      <Counts row={row} isSelected={isSelected} />
      {source.frame && <LevelControl row={row} isSelected={isSelected} />}
      <RowMenuButton />
    </div>
  );
}
