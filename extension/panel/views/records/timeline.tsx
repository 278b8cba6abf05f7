import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TONES } from "../../../../shared/tones.js";
import { useModel } from "../context.js";
import { clockTime } from "./text.js";

/** So that a few records do not become a few huge bars. */
const MIN_COLUMNS = 100;

/** Volume over time, stacked by level with the most severe at the bottom. */
export function Timeline(): JSX.Element | null {
  const model = useModel();
  const { buckets, first, last, span } = model.view.histogram;
  const [drag, setDrag] = useState<[from: number, to: number] | undefined>(undefined);
  if (!buckets.size) return null;
  const columns = Math.max(last - first + 1, MIN_COLUMNS);
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count, 0);
  const tallest = Math.max(...[...buckets.values()].map(total));

  const timeAt = ({ clientX, currentTarget }: PointerEvent): number => {
    const { left, width } = (currentTarget as Element).getBoundingClientRect();
    return (
      (first + Math.floor(Math.max(0, Math.min(0.999, (clientX - left) / width)) * columns)) * span
    );
  };
  const between = (a: number, b: number): [number, number] => [
    Math.min(a, b),
    Math.max(a, b) + span,
  ];
  const range = drag ? between(...drag) : model.ui.range;
  const label = `Records over time, ${clockTime(first * span)} to ${clockTime((last + 1) * span)}. Drag to pick a range.`;

  return (
    <svg
      class="timeline"
      role="img"
      viewBox={`0 0 ${columns} 1`}
      preserveAspectRatio="none"
      onPointerDown={(event) => {
        if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([timeAt(event), timeAt(event)]);
      }}
      onPointerMove={(event) => drag && setDrag([drag[0], timeAt(event)])}
      onPointerCancel={() => setDrag(undefined)}
      onPointerUp={(event) => {
        if (drag) model.update({ range: between(drag[0], timeAt(event)) });
        setDrag(undefined);
      }}
    >
      <title>{label}</title>
      {[...TONES].reverse().map((tone) => {
        const index = TONES.indexOf(tone);
        const bars = [...buckets].map(([at, counts]) => {
          // A square root keeps a lone error visible beside a flood.
          const scale = Math.max(0.12, Math.sqrt(total(counts) / tallest)) / total(counts);
          const below = total(counts.slice(index + 1)) * scale;
          return counts[index]
            ? `M${at - first} ${1 - below}h.8v${-(counts[index] * scale)}h-.8z`
            : "";
        });
        return <path key={tone} class={tone} d={bars.join("")} />;
      })}
      {range && (
        <rect
          class="range"
          x={range[0] / span - first}
          width={(range[1] - range[0]) / span}
          height="1"
        />
      )}
    </svg>
  );
}
