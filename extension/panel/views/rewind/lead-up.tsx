import type { JSX } from "preact";
import type { ShownEntry } from "../../model/records/entry.js";
import { canRewind } from "../../model/rewind/kept-calls.js";
import { useStores } from "../context.js";
import { Icon } from "../icon.js";

export const LEAD_UP = "What led to this?";

/** For a pointer, on an error's row. The list has a key for it. */
export function LeadUpTag({ entry }: { entry: ShownEntry }): JSX.Element | null {
  const { filters, preferences, rewinder } = useStores();
  if (!preferences.rewind || !canRewind(entry.source) || filters.run?.leadsTo === entry)
    return null;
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
  const { rewinder } = useStores();
  if (!entry.source.frame) return null;
  return (
    <button type="button" onClick={() => void rewinder.showLeadUp(entry)}>
      <Icon name="rewind" /> {LEAD_UP}
    </button>
  );
}
