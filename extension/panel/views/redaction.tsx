import type { InputHTMLAttributes, JSX } from "preact";
import { marker } from "../../../shared/redaction/policy.js";
import { quote } from "../model/search/fields.js";
import { describeRecipient } from "../model/settings/secret-texts.js";
import { useStores } from "./context.js";
import { Chip, Table } from "./controls.js";
import { Icon } from "./icon.js";
import { ruleName } from "./records/text.js";

const MAX_ROWS = 200;

interface AddFormProps {
  label: string;
  input?: InputHTMLAttributes<HTMLInputElement>;
  onAdd: (text: string) => void;
}

function AddForm({ label, input, onAdd }: AddFormProps): JSX.Element {
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const field = (event.currentTarget as HTMLFormElement).elements[0] as HTMLInputElement;
    onAdd(field.value.trim());
    field.value = "";
  };
  return (
    <form class="row" onSubmit={onSubmit}>
      <input
        type="text"
        aria-label={label}
        placeholder={label}
        required
        pattern=".*\S.*"
        autocomplete="off"
        spellcheck={false}
        {...input}
      />
      <button type="submit" aria-label={`Add: ${label}`}>
        Add
      </button>
    </form>
  );
}

export function RedactionView(): JSX.Element {
  const { filters, layout, pages, records, settings } = useStores();

  const { keys, literals } = settings;
  const counts = [...records.tallies.redactions.values()].sort((a, b) => b.count - a.count);
  return (
    <div class="scroll">
      {pages.all.some(({ globals }) => !globals.redacting) && (
        <p class="notice is-problem row">
          <Icon name="warning" /> The page's code has turned redaction off. What you add here
          applies only in this panel.
        </p>
      )}
      <h2>Redact more</h2>
      <div class="row wrap">
        <AddForm label="Key to redact" onAdd={(key) => settings.addKey(key)} />
        <AddForm
          label="Secret text to redact"
          // Not `type="password"`, which would make the browser offer to save it.
          input={{ class: "masked", pattern: "\\s*\\S.{2,}\\S\\s*", title: "4 characters or more" }}
          onAdd={(text) => void settings.addLiteral(text)}
        />
        {keys.map((key) => (
          <Chip
            key={key}
            removeLabel={`Stop redacting ${key}`}
            onRemove={() => settings.removeKey(key)}
          >
            {key}
          </Chip>
        ))}
        {literals.map((literal, index) => (
          <Chip
            key={index}
            removeLabel={`Forget secret text ${index + 1}`}
            onRemove={() => settings.setLiterals(literals.filter((other) => other !== literal))}
          >
            secret text {index + 1} <span class="dim">for {describeRecipient(literal)}</span>
          </Chip>
        ))}
      </div>
      <p class="dim">
        Both apply in the page from now on, and to the records held here. Removing one does not
        bring back what it has redacted. Keys are saved for this site. A secret text is never saved,
        and is sent only to the inspected page's origin.
      </p>
      <h2>Secrets that were logged</h2>
      {counts.length ? (
        <Table label="Redactions" columns={["Rule", "Logger", "Count", "Action"]}>
          {counts.slice(0, MAX_ROWS).map(({ rule, logger, count }) => (
            <tr key={`${rule} ${logger}`}>
              <td>{ruleName(rule)}</td>
              <td>{logger}</td>
              <td>{count.toLocaleString("en")}</td>
              <td>
                <button
                  type="button"
                  class="link"
                  onClick={() => {
                    filters.replace({ query: `logger=${quote(logger)} ${marker(rule)}` });
                    layout.set({ tab: "Records" });
                  }}
                >
                  Show records
                </button>
              </td>
            </tr>
          ))}
        </Table>
      ) : (
        <p class="dim">Nothing has been redacted in the records held here.</p>
      )}
    </div>
  );
}
