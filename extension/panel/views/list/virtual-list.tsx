import type { ComponentChild, HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Overscan } from "./overscan.js";
import { Place } from "./place.js";
import { Press } from "./press.js";
import { ROW_HEIGHT } from "./row-heights.js";
import { isMenuKey, isOnMenuButton } from "./row-menu.js";

/** Browsers cap an element's height, so a longer list scrolls proportionally. */
const MAX_HEIGHT = 8_000_000;
/** A short list is rendered whole, so that find-in-page and screen readers see all of it. */
const RENDER_WHOLE = 150;

interface VirtualListProps extends HTMLAttributes<HTMLDivElement> {
  count: number;
  /** Starts the ids of its rows, which must differ from those of another list. */
  rowPrefix: string;
  /** Returns one element, with this id. */
  renderRow: (index: number, id: string) => ComponentChild;
  /** The selected row, or -1. It is scrolled into view whenever `revealKey` changes. */
  activeRow: number;
  revealKey?: unknown;
  /** Changes when the rows are replaced by others, among which the active row keeps its place. */
  rowsKey?: unknown;
  /** Whether rows may be taller than usual, and so must be measured. */
  hasTallRows?: boolean;
  /** Whether to stay at the end. */
  follows?: boolean;
  onFollow?: (follows: boolean) => void;
  /** Rows added at the top so far, less those removed, so that what is being read stays put. */
  shift?: number;
  /** For a right click, a long press, a row's menu button or a menu key. */
  onMenu?: (index: number, event: Event, anchor: Element) => void;
}

/** The index of the row that holds this node, or -1. */
export function indexOfRow(node: EventTarget | null): number {
  const element = node instanceof Element ? node : (node as Node | null)?.parentElement;
  return Number(element?.closest(".list-row")?.id.split("-").at(-1) ?? -1);
}

export function VirtualList(props: VirtualListProps): JSX.Element {
  const {
    count,
    rowPrefix,
    renderRow,
    activeRow,
    revealKey,
    rowsKey,
    hasTallRows,
    follows = false,
    onFollow,
    shift = 0,
    onMenu,
    ...attributes
  } = props;
  const element = useRef<HTMLDivElement>(null);
  const rows = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [, redraw] = useState({});
  const [{ place, press, overscan, bar }] = useState(() => ({
    place: new Place(),
    press: new Press(() => redraw({})),
    overscan: new Overscan(() => redraw({})),
    bar: { scrollTop: 0 },
  }));
  const { heights } = place;

  if (!hasTallRows) heights.clear();
  const top = place.resolve({
    count,
    height,
    shift,
    activeRow,
    revealKey,
    rowsKey,
    follows: follows && !press.isHolding,
  });
  const total = heights.topOf(count);
  const maxTop = Math.max(0, total - height);
  const scale = total > MAX_HEIGHT ? maxTop / (MAX_HEIGHT - height) : 1;
  const scrollTop = top / scale;
  const isWhole = count <= RENDER_WHOLE;
  const [topRow, endRow] = [heights.indexAt(top), heights.indexAt(top + height) + 1];
  const extra = overscan.rowsFor(topRow - shift, endRow - topRow);
  const first = isWhole ? 0 : Math.max(0, topRow - extra);
  const end = isWhole ? count : Math.min(count, endRow + extra);

  useLayoutEffect(() => {
    const list = element.current as HTMLDivElement;
    // A new width wraps the rows anew, so it too needs a redraw.
    const observer = new ResizeObserver(() => (setHeight(list.clientHeight), redraw({})));
    observer.observe(list);
    return () => (observer.disconnect(), press.stop(), overscan.stop());
  }, []);

  // A tall row can change its height by itself, as when a source map folds some of its frames.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => redraw({}));
    if (hasTallRows) observer.observe(rows.current as HTMLDivElement);
    return () => observer.disconnect();
  }, [hasTallRows]);

  // When the focused part of a row is no longer drawn, the keys must still reach the list.
  const focused = element.current?.querySelector(":focus");
  useLayoutEffect(() => {
    if (focused && !focused.isConnected) element.current?.focus({ preventScroll: true });
  });

  useLayoutEffect(() => {
    const list = element.current as HTMLDivElement;
    const drawn = hasTallRows ? [...(rows.current as HTMLDivElement).children] : [];
    const changed = drawn.filter((row, at) =>
      heights.measure(first + at, Math.max(ROW_HEIGHT, (row as HTMLElement).offsetHeight)),
    );
    if (changed.length) return redraw({});
    place.settle();
    // Only when the target has moved: the user's own scrolling may not have been reported yet.
    if (Math.abs(bar.scrollTop - scrollTop) < 1) return;
    list.scrollTop = scrollTop;
    bar.scrollTop = list.scrollTop;
  });

  const onScroll = (): void => {
    const list = element.current as HTMLDivElement;
    if (list.scrollTop === bar.scrollTop) return;
    bar.scrollTop = list.scrollTop;
    place.scrollTo(list.scrollTop * scale);
    onFollow?.(list.scrollHeight - list.clientHeight - list.scrollTop < ROW_HEIGHT / 2);
    redraw({});
  };

  // A long press ends some renders after it began.
  const latestOnMenu = useRef(onMenu);
  latestOnMenu.current = onMenu;
  const askForMenu = (event: Event, anchor: Element | null | undefined): void => {
    const index = anchor?.isConnected ? indexOfRow(anchor) : -1;
    if (anchor && index >= 0) latestOnMenu.current?.(index, event, anchor);
  };
  const onPointerDown = (event: PointerEvent): void => {
    const row = (event.target as Element).closest(".list-row");
    press.start(event, () => askForMenu(event, row));
  };

  const idOf = (index: number): string => `${rowPrefix}-row-${index}`;
  return (
    <div
      {...attributes}
      class="virtual-list"
      ref={element}
      tabIndex={0}
      aria-activedescendant={activeRow >= first && activeRow < end ? idOf(activeRow) : undefined}
      onScroll={onScroll}
      // In a flood, following would undo a scroll before its event arrives.
      onWheel={({ deltaY }) => deltaY < 0 && maxTop > 0 && onFollow?.(false)}
      onPointerDownCapture={onPointerDown}
      onPointerMoveCapture={(event) => press.move(event)}
      onPointerUpCapture={() => press.end()}
      onPointerLeave={() => press.end()}
      onContextMenu={(event) => (press.end(), askForMenu(event, event.target as Element))}
      onClickCapture={(event) =>
        isOnMenuButton(event) && askForMenu(event, event.target as Element)
      }
      onKeyDownCapture={(event) =>
        !(event.target as Element).matches("select, input") &&
        isMenuKey(event) &&
        askForMenu(
          event,
          (event.target as Element).closest(".list-row") ??
            rows.current?.children[activeRow - first],
        )
      }
    >
      <div role="none" class="virtual-space" style={{ height: `${Math.min(total, MAX_HEIGHT)}px` }}>
        <div
          ref={rows}
          role="none"
          style={{ transform: `translateY(${heights.topOf(first) - top + scrollTop}px)` }}
        >
          {Array.from({ length: end - first }, (_, offset) =>
            renderRow(first + offset, idOf(first + offset)),
          )}
        </div>
      </div>
    </div>
  );
}

/** Where a navigation key leads from row `index`, if it is one. */
export function indexAfterKey(
  { key, currentTarget }: KeyboardEvent,
  index: number,
  count: number,
): number | undefined {
  const page = Math.floor((currentTarget as HTMLElement).clientHeight / ROW_HEIGHT);
  const targets: Record<string, number> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + page,
    PageUp: index - page,
    Home: 0,
    End: count - 1,
  };
  const target = targets[key];
  return target === undefined ? undefined : Math.max(0, Math.min(target, count - 1));
}
