// The movable edge of a pane. The style sheet decides whether panes stand side by side or stacked,
// and each arrangement has a size of its own.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { clampShare, MAX_SHARE, MIN_SHARE, type PaneSizes } from "../../model/settings/stored.js";
import { useStores } from "../context.js";
import { useResize } from "./use-resize.js";

const KEY_STEP = 4;

/** The sizes as custom properties, which the style sheet reads. */
export const sizeStyles = (sizes: PaneSizes): Record<string, string> =>
  Object.fromEntries(
    Object.entries(sizes).map(([name, share]) => [`--${name}`, share ? `${share}%` : ""]),
  );

/** Goes inside the pane. The tree comes before the rest, and the details after it. */
export function Splitter({ pane, label }: { pane: "tree" | "detail"; label: string }): JSX.Element {
  const { preferences } = useStores();
  const element = useRef<HTMLDivElement>(null);
  const drag = useRef<{ from: number; share: number } | undefined>(undefined);
  const [isStacked, setStacked] = useState(false);
  const [share, setShare] = useState(MIN_SHARE);
  const own = (): HTMLElement => element.current?.parentElement as HTMLElement;
  const whole = (): HTMLElement => own().parentElement as HTMLElement;
  const name = `${pane}-${isStacked ? "height" : "width"}` as const;
  const direction = pane === "tree" ? 1 : -1;

  const measure = (): void => {
    if (!element.current) return;
    const isColumn = getComputedStyle(whole()).flexDirection === "column";
    const side = isColumn ? "offsetHeight" : "offsetWidth";
    setStacked(isColumn);
    setShare((100 * own()[side]) / (whole()[side] || 1));
  };
  useResize(own, measure);

  const save = (size: number | undefined): void =>
    preferences.set({ sizes: { ...preferences.sizes, [name]: size } });
  const placeOf = (event: PointerEvent): number =>
    isStacked
      ? (100 * event.clientY) / whole().offsetHeight
      : (100 * event.clientX) / whole().offsetWidth;
  /** Ends the drag, and returns the size that it came to if it moved at all. */
  const release = (event: PointerEvent): number | undefined => {
    const size = draggedTo(event);
    drag.current = undefined;
    whole().style.removeProperty(`--${name}`);
    return size;
  };
  function draggedTo(event: PointerEvent): number | undefined {
    const moved = drag.current && placeOf(event) - drag.current.from;
    return drag.current && moved ? clampShare(drag.current.share + direction * moved) : undefined;
  }

  const onKeyDown = (event: KeyboardEvent): void => {
    const [back, forth] = isStacked ? ["ArrowUp", "ArrowDown"] : ["ArrowLeft", "ArrowRight"];
    const sizes: Record<string, number | undefined> = {
      [back]: clampShare(share - direction * KEY_STEP),
      [forth]: clampShare(share + direction * KEY_STEP),
      Home: MIN_SHARE,
      End: MAX_SHARE,
      Enter: undefined,
    };
    if (!Object.hasOwn(sizes, event.key)) return;
    event.preventDefault();
    save(sizes[event.key]);
  };

  return (
    <div
      ref={element}
      class="splitter"
      role="separator"
      tabIndex={0}
      title="Drag to resize, double-click to reset"
      aria-label={label}
      aria-orientation={isStacked ? "horizontal" : "vertical"}
      aria-valuenow={Math.round(share)}
      onKeyDown={onKeyDown}
      onDblClick={() => save(undefined)}
      onPointerDown={(event) => {
        if (event.button) return;
        if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { from: placeOf(event), share };
      }}
      // Straight into the style, so that a drag neither redraws the panel nor writes to storage.
      onPointerMove={(event) => {
        const size = draggedTo(event);
        if (size) whole().style.setProperty(`--${name}`, `${size}%`);
      }}
      onPointerUp={(event) => {
        const size = release(event);
        if (size) save(size);
      }}
      onPointerCancel={release}
    />
  );
}
