import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { decodeValue } from "../../../../shared/value-codec.js";
import type { RunField } from "../../model/runs/run-labels.js";
import { preview } from "../records/preview.js";
import { Marked } from "../records/text.js";

const MAX_CHARS = 2000;

const oneLine = (text: string): string =>
  escapeControls(text.length > MAX_CHARS ? `${text.slice(0, MAX_CHARS)}…` : text, "↵");

const textOf = (value: unknown): string =>
  oneLine(typeof value === "string" && value ? value : preview(decodeValue(value)));

function Field({ field, isWhole }: { field: RunField; isWhole: boolean }): JSX.Element {
  const origin = isWhole ? "" : (field.sharedOrigin ?? "");
  return (
    <span class="run-field">
      <span class="dim">
        <Marked text={oneLine(field.key)} />:
      </span>{" "}
      {origin && <span class="visually-hidden">{origin}</span>}
      <Marked text={textOf(field.value).slice(origin.length)} />{" "}
    </span>
  );
}

interface RunFieldsProps {
  fields: RunField[];
  /** Stands in for the fields of a run that has none. */
  message?: string;
  /** On as many lines as it takes, and with nothing left out. */
  isWhole?: boolean;
}

export function RunFields({ fields, message = "", isWhole = false }: RunFieldsProps): JSX.Element {
  const title = fields.map(({ key, value }) => `${oneLine(key)}: ${textOf(value)}`).join("\n");
  return (
    <span
      class={`run-fields ${isWhole ? "" : "clip"}`}
      dir="ltr"
      title={isWhole ? undefined : title}
    >
      {fields.map((field) => (
        <Field key={field.key} field={field} isWhole={isWhole} />
      ))}
      {message && (
        <span class="dim">
          <Marked text={oneLine(message)} />
        </span>
      )}
    </span>
  );
}
