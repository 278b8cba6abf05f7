import type { JSX } from "preact";
import { reachOf } from "../../model/rewind/reach.js";
import { canRewind } from "../../model/rewind/rewinder.js";
import { useModel } from "../context.js";
import { Icon } from "../icon.js";

/** How far back Rewind reaches, and the way to its switch. */
export function RewindReach(): JSX.Element | null {
  const model = useModel();
  const pages = model.sources.filter(canRewind);
  if (!pages.length) return null;
  const { text, detail, hasGaps } = model.preferences.rewind
    ? reachOf(pages, Date.now())
    : { text: "Rewind is off", detail: "Hidden calls are not kept.", hasGaps: false };
  return (
    <button
      type="button"
      class={`link reach clip ${hasGaps ? "has-gaps" : ""}`}
      title={detail}
      onClick={() => model.update({ tab: "Records", openBar: "options" })}
    >
      <Icon name="rewind" /> <span>{text}</span>
    </button>
  );
}

/** The same in full, beside the switch. */
export function ReachInFull(): JSX.Element | null {
  const { sources, preferences } = useModel();
  const pages = sources.filter(canRewind);
  if (!pages.length || !preferences.rewind) return null;
  const { text, detail } = reachOf(pages, Date.now());
  return (
    <p class="bar dim">
      {text}. {detail}
    </p>
  );
}
