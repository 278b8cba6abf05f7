// What the list of runs and the waterfall share: a ruler, and under it rows with a bar on its axis.
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { endOf, formatMs, type RunFacts } from "../../model/runs/run-facts.js";
import type { Interval, Section, Tick, TimeAxis } from "../../model/runs/time-axis.js";
import { useResize } from "../frame/use-resize.js";
import { clockTime } from "../records/text.js";

/** More folds than this are too narrow to see. */
const MAX_DRAWN_FOLDS = 40;
const MIN_DRAG_PIXELS = 4;

export const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;

const between = (left: number, right: number): Record<string, string> => ({
  left: percent(Math.min(left, right)),
  width: percent(Math.abs(right - left)),
});

export function Bar({ facts, axis }: { facts: RunFacts; axis: TimeAxis }): JSX.Element {
  const { start } = facts.run;
  return (
    <span class="track" title={`Began at ${clockTime(start)}`}>
      <span class="span" style={between(axis.shareOf(start), axis.shareOf(endOf(facts)))} />
    </span>
  );
}

/** The lines and the folds as a background, which every row's track then has. */
function gridOf(ticks: Tick[], folds: Section[]): string {
  const layerOf = (colour: string, bands: [left: string, right: string][]): string => {
    const stops = bands.map(([left, right]) => `#0000 0 ${left}, ${colour} 0 ${right}`);
    return `linear-gradient(90deg, ${[...stops, "#0000 0 100%"].join(", ")})`;
  };
  const lines = layerOf(
    "var(--run-grid)",
    ticks.map(({ share }) => [percent(share), `calc(${percent(share)} + 1px)`]),
  );
  const bands = layerOf(
    "var(--run-fold)",
    folds.map(({ left, right }) => [percent(left), percent(right)]),
  );
  return `${lines}, ${bands}`;
}

interface TimedRowsProps {
  axis: TimeAxis;
  /** With it, a drag along the ruler chooses a time. */
  onZoom?: (range: Interval) => void;
  children: ComponentChildren;
}

export function TimedRows({ axis, onZoom, children }: TimedRowsProps): JSX.Element {
  const ruler = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [drag, setDrag] = useState<{ from: number; to: number } | undefined>(undefined);
  useResize(
    () => ruler.current,
    (element) => setWidth(element.clientWidth),
  );
  const ticks = axis.ticksFor(width);
  const allFolds = axis.sections.filter(({ isFolded }) => isFolded);
  const folds = allFolds.length > MAX_DRAWN_FOLDS ? [] : allFolds;

  const shareAt = ({ clientX }: PointerEvent): number => {
    const left = ruler.current?.getBoundingClientRect().left ?? 0;
    return Math.max(0, Math.min(1, (clientX - left) / (width || 1)));
  };
  function startDrag(event: PointerEvent): void {
    if (!onZoom || event.button) return;
    if (event.isTrusted) ruler.current?.setPointerCapture(event.pointerId);
    setDrag({ from: shareAt(event), to: shareAt(event) });
  }
  function endDrag(event: PointerEvent): void {
    const [from, to] = [drag?.from ?? shareAt(event), shareAt(event)];
    setDrag(undefined);
    if (Math.abs(to - from) * width >= MIN_DRAG_PIXELS)
      onZoom?.([axis.timeAt(Math.min(from, to)), axis.timeAt(Math.max(from, to))]);
  }

  return (
    <div class="timed-rows" style={{ "--run-axis": gridOf(ticks, folds) }}>
      <div class="ruler-row" aria-hidden="true">
        <div
          ref={ruler}
          class={`track ruler ${onZoom ? "can-zoom" : ""}`}
          title={onZoom && "Drag to zoom in"}
          onPointerDown={startDrag}
          onPointerMove={(event) => drag && setDrag({ ...drag, to: shareAt(event) })}
          onPointerUp={endDrag}
          onPointerCancel={() => setDrag(undefined)}
        >
          {folds.map(({ from, to, left, right }) => (
            <span
              key={from}
              class="fold"
              style={between(left, right)}
              title={`${formatMs(to - from)} in which no run began or ended`}
            />
          ))}
          {ticks.map(({ share, label }, index) => (
            <span key={index} class="tick" style={{ left: percent(share) }}>
              {label}
            </span>
          ))}
          {drag && <span class="chosen" style={between(drag.from, drag.to)} />}
        </div>
      </div>
      {children}
    </div>
  );
}
