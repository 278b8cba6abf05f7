import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { ShownEntry } from "../../model/records/entry.js";
import {
  allowLine,
  explainRedactions,
  type Explanation,
} from "../../model/records/explain-redactions.js";
import { useStores } from "../context.js";
import { copyAndTell } from "../controls.js";
import { shortName } from "./field-menu.js";

const RULES_OF_THE_APP: Record<string, string> = {
  path: "the app lists its path in configureRedaction",
  function: "a redaction function of the app chose it",
  pattern: "a redaction pattern of the app matched it",
  secret: "the app wrapped it in secret()",
  "rule-failed": "a redaction rule threw an error, so it could not be checked",
};

function reasonFor({ by, rule = "" }: Explanation): string {
  switch (by) {
    case "key":
      return "its key is a sensitive name";
    case "context":
      return "its context, such as a field beside it, says that it is a credential";
    case "form":
      return `its form matches the rule "${rule}"`;
    case "registered":
      return "it is a registered secret";
    case "repeat":
      return "it may repeat a secret from elsewhere in the call";
    case "registered or repeat":
      return "it is a registered secret, or repeats one from elsewhere in the call";
    case "panel":
      return "its key was added in this panel's Redaction view";
    case "app":
      return RULES_OF_THE_APP[rule] ?? rule;
  }
}

function CauseLine({ explanation }: { explanation: Explanation }): JSX.Element {
  const { notices } = useStores();
  const name = shortName(explanation.name);
  const line = allowLine(explanation);
  return (
    <li>
      <code class="key">{name}</code>: {reasonFor(explanation)}.
      {line && (
        <div class="row wrap">
          <span class="dim">To keep it:</span>
          <code>{shortName(line)}</code>
          <button
            type="button"
            class="link"
            aria-label={`Copy the allow line for ${name}`}
            onClick={() => void copyAndTell(notices, line, "the allow line")}
          >
            Copy
          </button>
        </div>
      )}
    </li>
  );
}

/** The part of a record's details that says why each of its values was redacted. */
export function RedactionCauses({ entry }: { entry: ShownEntry }): JSX.Element | null {
  const { keys } = useStores().settings;
  const explanations = useMemo(() => explainRedactions(entry, keys), [entry, entry.redacted, keys]);
  if (!explanations.length) return null;
  return (
    <>
      <h2>Why it was redacted</h2>
      <ul class="causes" aria-label="Why it was redacted">
        {explanations.map((explanation, index) => (
          <CauseLine key={index} explanation={explanation} />
        ))}
      </ul>
    </>
  );
}
