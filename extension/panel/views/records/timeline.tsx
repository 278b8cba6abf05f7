import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TONES } from "../../../../shared/tones.js";
import { plural } from "../../model/describe.js";
import { barHeights, errorsIn, sum } from "../../model/records/histogram.js";
import { useStores } from "../context.js";
import { clockTime } from "./text.js";

/** So that a few records do not become a few huge bars. */
const MIN_COLUMNS = 100;
/** A column is narrower than a finger, so a tap this near to an error means that error. */
const FINGER_PX = 14;

/** Times rather than columns, since columns merge as records arrive. */
type Stretch = [anchor: number, end: number];

/** Volume over time, stacked by level with the most severe at the bottom. */
export function Timeline(): JSX.Element | null {
  const { filters, listing } = useStores();
  const { buckets, first, last, span } = listing.view.histogram;
  const [drag, setDrag] = useState<Stretch | undefined>(undefined);
  const [cursor, setCursor] = useState<Stretch | undefined>(undefined);
  if (!buckets.size) return null;
  const columns = Math.max(last - first + 1, MIN_COLUMNS);
  const tallest = Math.max(...[...buckets.values()].map(sum));
  const bars = [...buckets].map(([at, counts]) => ({ at, heights: barHeights(counts, tallest) }));
  const troubled = [...buckets].filter(([, counts]) => errorsIn(counts)).map(([at]) => at);

  const columnOf = (time: number): number => Math.floor(time / span);
  const rangeOf = (ends: Stretch): [number, number] => [
    columnOf(Math.min(...ends)) * span,
    (columnOf(Math.max(...ends)) + 1) * span,
  ];
  const timeAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    return (
      (first + Math.floor(Math.max(0, Math.min(0.999, (clientX - left) / width)) * columns)) * span
    );
  };

  const pick = (event: PointerEvent, from: number): void => {
    const to = timeAt(event);
    const reach = (FINGER_PX * columns) / (event.currentTarget as Element).clientWidth;
    const distance = (at: number): number => Math.abs(at - columnOf(to));
    const isTap = event.pointerType === "touch" && distance(columnOf(from)) <= 1;
    const [error] = troubled
      .filter((at) => isTap && distance(at) <= reach)
      .sort((a, b) => distance(a) - distance(b));
    filters.set({
      range: rangeOf(error === undefined ? [from, to] : [error * span, error * span]),
    });
  };

  const here = Math.max(first, Math.min(last, cursor ? columnOf(cursor[1]) : last));
  const keyed: Stretch = [cursor?.[0] ?? here * span, here * span];
  const onKeyDown = (event: KeyboardEvent): void => {
    const filled = [...buckets.keys()];
    const before = (all: number[]): number => Math.max(...all.filter((at) => at < here));
    const after = (all: number[]): number => Math.min(...all.filter((at) => at > here));
    const targets: Record<string, number> = {
      ArrowLeft: before(filled),
      ArrowRight: after(filled),
      PageUp: before(troubled),
      PageDown: after(troubled),
      Home: first,
      End: last,
    };
    const target = targets[event.key];
    if (target !== undefined) {
      const time = (Number.isFinite(target) ? target : here) * span;
      setCursor([event.shiftKey ? keyed[0] : time, time]);
    } else if (event.key === "Enter" || event.key === " ") filters.set({ range: rangeOf(keyed) });
    else if (["Escape", "Backspace"].includes(event.key) && filters.range)
      filters.set({ range: undefined });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const [from, to] = rangeOf(keyed);
  const within = [...buckets].filter(([at]) => at * span >= from && at * span < to);
  const total = plural(sum(within.map(([, counts]) => sum(counts))), "record");
  const errors = plural(sum(within.map(([, counts]) => errorsIn(counts))), "error");
  const reading = `${clockTime(from)} to ${clockTime(to)}: ${total}, ${errors}`;
  const band = (kind: string, range: [number, number] | undefined): JSX.Element | undefined =>
    range && (
      <rect
        class={kind}
        x={range[0] / span - first}
        width={(range[1] - range[0]) / span}
        height="1"
      />
    );

  return (
    <div
      class="timeline"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={0}
      aria-valuemax={last - first}
      aria-valuenow={here - first}
      aria-valuetext={reading}
      title="Drag to pick a range, or use the arrows, Shift and Enter"
      onKeyDown={onKeyDown}
      // Held still, or a screen reader would read out every arrival.
      onFocus={() => setCursor(keyed)}
      onBlur={() => setCursor(undefined)}
      onPointerDown={(event) => {
        if (event.button) return;
        if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([timeAt(event), timeAt(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], timeAt(event)])}
      onPointerCancel={() => setDrag(undefined)}
      onPointerUp={(event) => {
        if (drag) pick(event, drag[0]);
        setDrag(undefined);
      }}
    >
      <svg aria-hidden="true" viewBox={`0 0 ${columns} 1`} preserveAspectRatio="none">
        {TONES.map((tone, index) => {
          const shapes = bars.map(({ at, heights }) =>
            heights[index]
              ? `M${at - first} ${1 - sum(heights.slice(index + 1))}h.8v${-heights[index]}h-.8z`
              : "",
          );
          return <path key={tone} class={tone} d={shapes.join("")} />;
        })}
        {band("range", drag ? rangeOf(drag) : filters.range)}
        {band("cursor", [from, to])}
      </svg>
      <span class="reading">{reading}</span>
    </div>
  );
}
