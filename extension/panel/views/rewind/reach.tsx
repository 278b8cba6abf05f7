import { useComputed } from "@preact/signals";
import type { JSX } from "preact";
import { canRewind } from "../../model/rewind/kept-calls.js";
import { type Reach, reachOf } from "../../model/rewind/reach.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";

const REWIND_IS_OFF: Reach = {
  text: "Rewind is off",
  detail: "Hidden calls are not kept.",
  hasGaps: false,
};

/** The clock ticks more often than the words change, so a view redraws only for new words. */
function useReach(): Reach | undefined {
  const { clock, preferences, records } = useStores();
  const reach = useComputed(() => {
    const pages = records.sources.filter(canRewind);
    if (!pages.length) return undefined;
    return preferences.rewind ? reachOf(pages, clock) : REWIND_IS_OFF;
  });
  const text = useComputed(() => reach.value?.text).value;
  const detail = useComputed(() => reach.value?.detail ?? "").value;
  const hasGaps = useComputed(() => !!reach.value?.hasGaps).value;
  return text === undefined ? undefined : { text, detail, hasGaps };
}

/** How far back Rewind reaches, and the way to its switch. */
export function RewindReach(): JSX.Element | null {
  const { layout } = useStores();
  const reach = useReach();
  if (!reach) return null;
  const { text, detail, hasGaps } = reach;
  return (
    <button
      type="button"
      class={`link reach clip ${hasGaps ? "has-gaps" : ""}`}
      title={detail}
      onClick={() => layout.set({ tab: "Records", openBar: "options" })}
    >
      <Icon name="rewind" /> <span>{text}</span>
    </button>
  );
}

/** The same in full, beside the switch. */
export function ReachInFull(): JSX.Element | null {
  const { preferences } = useStores();
  const reach = useReach();
  if (!reach || !preferences.rewind) return null;
  const { text, detail } = reach;
  return (
    <p class="bar dim">
      {text}. {detail}
    </p>
  );
}
