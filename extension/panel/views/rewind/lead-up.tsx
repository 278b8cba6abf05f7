import type { JSX } from "preact";
import type { ShownEntry } from "../../model/records/entry.js";
import type { Stores } from "../../stores/index.js";
import type { Action } from "../../stores/notices.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";

export const LEAD_UP = "What led to this?";

/** The way to a record's lead-up, or the step that would keep one next time, or nothing. */
export function leadUpItems({ rewinder, rewindSteps }: Stores, entry: ShownEntry): Action[] {
  if (entry.kind !== "record") return [];
  if (rewinder.hasLeadUp(entry))
    return [{ text: LEAD_UP, run: () => void rewinder.showLeadUp(entry) }];
  const step = rewindSteps.forMoment(entry.source, entry.time);
  return step ? [{ ...step, text: `${step.text} to see what leads here` }] : [];
}

/** For a pointer, on an error's row. The list has a key for it. */
export function LeadUpTag({ entry }: { entry: ShownEntry }): JSX.Element | null {
  const { filters, rewinder } = useStores();
  if (!rewinder.hasLeadUp(entry) || filters.run?.leadsTo === entry) return null;
  return (
    <span
      class="lead-up"
      data-action="lead-up"
      title={`${LEAD_UP} Shows the hidden calls before it`}
      onClick={(event) => (event.stopPropagation(), void rewinder.showLeadUp(entry))}
    >
      <Icon name="rewind" />
      <span>{LEAD_UP}</span>
    </span>
  );
}

export function LeadUpButton({ entry }: { entry: ShownEntry }): JSX.Element | null {
  const [action] = leadUpItems(useStores(), entry);
  if (!action) return null;
  return (
    <button type="button" title={action.title} onClick={action.run}>
      <Icon name="rewind" /> {action.text}
    </button>
  );
}
