import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type TreeRow, treeRows } from "../../model/tree/tree-rows.js";
import { useStores } from "../context.js";
import { indexAfterKey, VirtualList } from "../list/virtual-list.js";
import { treeItems } from "../logger-menu.js";
import { useOpenMenu } from "../menu.js";
import { LoggerRow } from "./logger-row.js";
import { widthOfNames } from "./names-width.js";

/** A tree of this many loggers is all in sight, and needs no search box. */
const FEW_LOGGERS = 7;

/** Like `useMemo`, for a list of inputs whose length changes. */
function useMemoOfList<T>(inputs: unknown[], compute: () => T): T {
  const cache = useRef<{ inputs: unknown[]; value: T } | undefined>(undefined);
  const before = cache.current?.inputs;
  if (
    !cache.current ||
    before?.length !== inputs.length ||
    inputs.some((input, at) => input !== before[at])
  ) {
    cache.current = { inputs, value: compute() };
  }
  return cache.current.value;
}

export function TreePane(): JSX.Element {
  const stores = useStores();
  const { filters, loggerFocus, records } = stores;
  const openMenu = useOpenMenu();
  const { sources } = records;
  const [search, setSearch] = useState("");
  const trees = sources.map(({ tree }) => tree);
  const loggers = trees.reduce((sum, { nodes }) => sum + nodes.size, 0);
  // Of every logger, so that neither a search nor a folded branch moves the records.
  const namesWidth = useMemoOfList(trees, () => widthOfNames(sources));
  const rows = useMemoOfList([search, loggerFocus.collapsed, ...trees], () =>
    treeRows(sources, loggerFocus.collapsed, search),
  );
  const logger = loggerFocus.inTree;
  // A search could hide the logger that is to be revealed.
  useLayoutEffect(() => loggerFocus.revealed && setSearch(""), [loggerFocus.revealed]);
  const selected = logger
    ? rows.findIndex(
        ({ source, node }) => node.name === logger.name && source.key === logger.sourceKey,
      )
    : -1;

  const select = (row: TreeRow | undefined): void =>
    row && filters.set({ logger: { sourceKey: row.source.key, name: row.node.name } });

  const toggle = ({ source, node }: TreeRow): void => loggerFocus.toggleBranch(source, node.name);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const row = rows[selected];
    const moved = indexAfterKey(event, selected, rows.length);
    if (moved !== undefined) select(rows[moved]);
    else if (!row) return;
    else if (event.key === "ArrowRight") {
      if (row.isExpanded) select(rows[selected + 1]);
      else if (row.isExpanded === false) toggle(row);
    } else if (event.key === "ArrowLeft") {
      if (row.isExpanded) toggle(row);
      else select(rows.find(({ node }) => node === row.node.parent));
    } else if (event.key === "Enter") {
      (event.currentTarget as HTMLElement)
        .querySelector<HTMLElement>('[aria-selected="true"] select')
        ?.focus();
    } else if (event.key === "Backspace") filters.set({ logger: undefined });
    else return;
    event.preventDefault();
  };

  return (
    <div class="tree" style={{ "--names-width": `${namesWidth}px` }}>
      {(loggers > FEW_LOGGERS || search !== "") && (
        <input
          class="tree-search"
          type="search"
          aria-label="Search loggers"
          placeholder="Search loggers"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      {rows.length ? (
        <VirtualList
          role="tree"
          aria-label="Loggers"
          rowPrefix="logger"
          activeRow={selected}
          count={rows.length}
          revealKey={logger}
          onKeyDown={onKeyDown}
          onMenu={(index, event, anchor) => {
            const { source, node } = rows[index] as TreeRow;
            openMenu(event, node.name, treeItems(stores, source, node.name), anchor);
          }}
          renderRow={(index, id) => {
            const row = rows[index] as TreeRow;
            const key = `${row.source.id} ${row.node.name}`;
            return (
              <LoggerRow
                key={key}
                id={id}
                row={row}
                isSelected={index === selected}
                onSelect={select}
                onToggle={toggle}
              />
            );
          }}
        />
      ) : (
        <p class="empty">No logger's name contains “{search}”.</p>
      )}
    </div>
  );
}
