import type { JSX } from "preact";
import { type Tone, TONES } from "../../../../shared/tones.js";
import { goToError } from "../../stores/list-actions.js";
import { useStores } from "../context.js";
import { Icon, IconButton } from "../icon.js";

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
  const stores = useStores();
  const { filters, listing } = stores;
  const { tones } = filters;
  const { totals } = listing.view;
  return (
    <span class="levels" role="group" aria-label="Levels">
      {totals.error > 0 && (
        <>
          <IconButton icon="up" label="Previous error" onClick={() => goToError(stores, -1)} />
          <IconButton icon="down" label="Next error" onClick={() => goToError(stores, 1)} />
        </>
      )}
      {WORST_FIRST.map((tone) => {
        const isOn = tones.includes(tone);
        const hasIcon = tone === "error" || tone === "warning";
        const total = totals[tone];
        return (
          <button
            key={tone}
            type="button"
            data-tone={tone}
            class={total ? undefined : "is-zero"}
            aria-pressed={isOn}
            title={`${NAMES[tone]}: ${total.toLocaleString("en")}. Press to list only the pressed levels.`}
            onClick={() =>
              filters.set({
                tones: isOn ? tones.filter((each) => each !== tone) : [...tones, tone],
              })
            }
          >
            {hasIcon && <Icon name={tone} />}
            <span class={hasIcon ? "visually-hidden" : undefined}>{NAMES[tone]}</span>{" "}
            <span class={total < 100 ? "total" : "total is-large"}>{compact.format(total)}</span>
          </button>
        );
      })}
    </span>
  );
}
