import type { JSX } from "preact";
import { type Tone, TONES } from "../../../../shared/tones.js";
import { goToError } from "../../model/records/actions.js";
import { useModel } from "../context.js";
import { IconButton } from "../icon.js";

const NAMES: Record<Tone, string> = {
  error: "Errors",
  warning: "Warnings",
  info: "Info",
  debug: "Debug",
};
const WORST_FIRST = [...TONES].reverse();
const compact = new Intl.NumberFormat("en", { notation: "compact" });

/** One press lists a level alone, and further presses add others. */
export function LevelToggles(): JSX.Element {
  const model = useModel();
  const { tones } = model.ui;
  return (
    <span class="level-toggles" role="group" aria-label="Levels">
      <IconButton icon="up" label="Previous error" onClick={() => goToError(model, -1)} />
      <IconButton icon="down" label="Next error" onClick={() => goToError(model, 1)} />
      {WORST_FIRST.map((tone) => {
        const isOn = tones.includes(tone);
        const total = model.view.totals[tone];
        return (
          <button
            key={tone}
            type="button"
            data-tone={tone}
            class={total ? undefined : "is-zero"}
            aria-pressed={isOn}
            title={`${NAMES[tone]}: ${total.toLocaleString("en")}. Press to list only the pressed levels.`}
            onClick={() =>
              model.update({
                tones: isOn ? tones.filter((each) => each !== tone) : [...tones, tone],
              })
            }
          >
            {NAMES[tone]} <span class="total">{compact.format(total)}</span>
          </button>
        );
      })}
    </span>
  );
}
