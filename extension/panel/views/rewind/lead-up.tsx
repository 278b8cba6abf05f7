import type { JSX } from "preact";
import type { Entry } from "../../model/records/entry.js";
import { canRewind } from "../../model/rewind/rewinder.js";
import { useModel } from "../context.js";
import { Icon } from "../icon.js";

export const LEAD_UP = "What led to this?";

/** For a pointer, on an error's row. The list has a key for it. */
export function LeadUpTag({ entry }: { entry: Entry }): JSX.Element | null {
  const { rewinder, preferences, ui } = useModel();
  if (!preferences.rewind || !canRewind(entry.source) || ui.run?.leadsTo === entry) return null;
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

export function LeadUpButton({ entry }: { entry: Entry }): JSX.Element | null {
  const { rewinder } = useModel();
  if (!entry.source.frame) return null;
  return (
    <button type="button" onClick={() => void rewinder.showLeadUp(entry)}>
      <Icon name="rewind" /> {LEAD_UP}
    </button>
  );
}
