import type { JSX } from "preact";
import type { ScopeRef } from "../../../../shared/record.js";
import type { Source } from "../../model/page/source.js";
import { useStores } from "../context.js";

/**
 * From green to violet, since red is for a run that failed and amber for one that logged errors.
 * Jobs that the panel met one after another get hues far apart.
 */
const HUES = [220, 130, 270, 175, 90, 245, 155, 200];

export const hueOf = (source: Source, run: ScopeRef): Record<string, string> => ({
  "--run-hue": String(HUES[(source.runs.get(run.id)?.job ?? 0) % HUES.length]),
});

interface RunTagProps {
  source: Source;
  run: ScopeRef;
  title?: string;
  onClick?: () => void;
}

/** A scope's name, with the number and the colour that tell this run from others. */
export function RunTag({ source, run, title, onClick }: RunTagProps): JSX.Element {
  const number = source.runs.get(run.id)?.number;
  return (
    <span
      class="tag scope"
      style={hueOf(source, run)}
      title={title}
      onClick={onClick && ((event) => (event.stopPropagation(), onClick()))}
    >
      <span class="clip">{useStores().redaction.redactText(run.name)}</span>
      {number && <b>{` ${number}`}</b>}
    </span>
  );
}
