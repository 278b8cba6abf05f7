// The offers for the hidden calls of a logger or a run. Each shows the calls where they are kept,
// and otherwise gives way to the step that would work.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { WireRun } from "../../../../shared/protocol.js";
import type { Source } from "../../model/page/source.js";
import type { Stores } from "../../stores/index.js";
import type { Action } from "../../stores/notices.js";
import { useStores } from "../context.js";

const compact = new Intl.NumberFormat("en", { notation: "compact" });

/** For a logger's menu. The menu has the levels and Why itself, so it needs no step in its place. */
export function hiddenCallsItems({ rewinder }: Stores, source: Source, name: string): Action[] {
  if (!rewinder.hasHidden(source, name)) return [];
  return [{ text: "Show its hidden calls", run: () => void rewinder.showHidden(source, name) }];
}

interface HiddenCallsProps {
  source: Source;
  name: string;
  /** Only the selected row's controls are in the tab order. */
  isSelected: boolean;
}

/** The count of a logger's hidden calls, for its row in the tree. */
export function HiddenCalls({ source, name, isSelected }: HiddenCallsProps): JSX.Element | null {
  const { rewinder, rewindSteps } = useStores();
  const { hidden = 0, filtered = 0 } = source.tree.nodes.get(name) ?? {};
  if (!hidden && !filtered) return null;
  const count = `+${compact.format(hidden + filtered)} hidden`;
  const link = ({ text, title, run }: Action, kind = ""): JSX.Element => (
    <button
      type="button"
      class={`link ${kind}`}
      title={title}
      tabIndex={isSelected ? 0 : -1}
      onClick={(event) => {
        event.stopPropagation();
        run();
      }}
    >
      {text}
    </button>
  );
  if (rewinder.hasHidden(source, name))
    return link({ text: count, run: () => void rewinder.showHidden(source, name) });
  const step = hidden > 0 && rewindSteps.forLogger(source, name);
  return (
    <span class="not-kept">
      <span class="dim">{count}</span> {step && link(step, "step")}
    </span>
  );
}

/** For the bar above a run's waterfall. */
export function RunOffer({ source, run }: { source: Source; run: WireRun }): JSX.Element | null {
  const { rewinder, rewindSteps } = useStores();
  useEffect(() => void rewinder.lookIntoRun(source, run), [source, run.scopes, run.outcome]);
  const action: Action | undefined = rewinder.hasHiddenOfRun(source, run)
    ? { text: "Add hidden calls", run: () => void rewinder.showHiddenOfRun(source, run) }
    : rewindSteps.forMoment(source, run.start);
  if (!action) return null;
  return (
    <button type="button" title={action.title} onClick={action.run}>
      {action.text}
    </button>
  );
}
