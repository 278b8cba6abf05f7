import type { ComponentChild, HTMLAttributes, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const ROW_HEIGHT = 22;
/** Browsers cap an element's height, so a longer list scrolls proportionally. */
const MAX_HEIGHT = 8_000_000;
/** A short list is rendered whole, so that find-in-page and screen readers see all of it. */
const RENDER_WHOLE = 150;
const OVERSCAN = 8;

interface VirtualListProps extends HTMLAttributes<HTMLDivElement> {
  count: number;
  renderRow: (index: number, id: string) => ComponentChild;
  /** The selected row, or -1. It is scrolled into view whenever `revealKey` changes. */
  activeRow: number;
  revealKey?: unknown;
  /** Whether to stay at the end. */
  follows?: boolean;
  onFollow?: (follows: boolean) => void;
  /** Rows added at the top so far, less those removed, so that what is being read stays put. */
  shift?: number;
}

export function VirtualList(props: VirtualListProps): JSX.Element {
  const {
    count,
    renderRow,
    activeRow,
    revealKey,
    follows,
    onFollow,
    shift = 0,
    ...attributes
  } = props;
  const element = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(0);
  const [, redraw] = useState({});
  // `top` is the truth, in pixels of the whole list. The scroll bar only mirrors it.
  const position = useRef({
    top: 0,
    shift,
    revealKey: undefined as unknown,
    height,
    scrollTop: 0,
  }).current;

  const total = count * ROW_HEIGHT;
  const maxTop = Math.max(0, total - height);
  const scale = total > MAX_HEIGHT ? maxTop / (MAX_HEIGHT - height) : 1;
  position.top += (shift - position.shift) * ROW_HEIGHT;
  const mustReveal = revealKey !== position.revealKey || height !== position.height;
  if (mustReveal && activeRow >= 0 && height) {
    position.top = Math.min(
      activeRow * ROW_HEIGHT,
      Math.max(position.top, (activeRow + 1) * ROW_HEIGHT - height),
    );
  }
  Object.assign(position, { shift, revealKey, height });
  position.top = follows ? maxTop : Math.max(0, Math.min(position.top, maxTop));
  const scrollTop = position.top / scale;

  useLayoutEffect(() => {
    const list = element.current as HTMLDivElement;
    const observer = new ResizeObserver(() => setHeight(list.clientHeight));
    observer.observe(list);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const list = element.current as HTMLDivElement;
    // Only when the target has moved: the user's own scrolling may not have been reported yet.
    if (Math.abs(position.scrollTop - scrollTop) < 1) return;
    list.scrollTop = scrollTop;
    position.scrollTop = list.scrollTop;
  });

  const onScroll = (): void => {
    const list = element.current as HTMLDivElement;
    if (list.scrollTop === position.scrollTop) return;
    position.scrollTop = list.scrollTop;
    position.top = list.scrollTop * scale;
    onFollow?.(list.scrollHeight - list.clientHeight - list.scrollTop < ROW_HEIGHT / 2);
    redraw({});
  };

  const idOf = (index: number): string => `${attributes.role}-row-${index}`;
  const isWhole = count <= RENDER_WHOLE;
  const first = isWhole ? 0 : Math.max(0, Math.floor(position.top / ROW_HEIGHT) - OVERSCAN);
  const end = isWhole
    ? count
    : Math.min(count, Math.ceil((position.top + height) / ROW_HEIGHT) + OVERSCAN);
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
    >
      <div role="none" class="virtual-space" style={{ height: `${Math.min(total, MAX_HEIGHT)}px` }}>
        <div
          role="none"
          style={{ transform: `translateY(${first * ROW_HEIGHT - position.top + scrollTop}px)` }}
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
