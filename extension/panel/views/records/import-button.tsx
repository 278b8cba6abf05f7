import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { plural } from "../../model/describe.js";
import { importFile, type Imported } from "../../model/transfer/import.js";
import type { PanelModel } from "../../model/panel-model.js";
import { NO_FILTERS } from "../../model/ui-state.js";
import { useModel } from "../context.js";
import { IconButton } from "../icon.js";

const MAX_LISTED = 20;

function describeBadLines(badLines: Imported["badLines"]): string {
  const listed = badLines.slice(0, MAX_LISTED);
  const reasons = [...new Set(listed.map(({ why }) => why))].map((reason) => {
    const numbers = listed.filter(({ why }) => why === reason).map(({ line }) => line);
    return `${numbers.length > 1 ? "lines" : "line"} ${numbers.join(", ")}: ${reason}`;
  });
  const more = badLines.length > MAX_LISTED ? `; and ${badLines.length - MAX_LISTED} more` : "";
  return ` Skipped ${plural(badLines.length, "line")} (${reasons.join("; ")}${more}).`;
}

async function open(model: PanelModel, file: File): Promise<void> {
  try {
    const imported = await importFile(file.name, new Uint8Array(await file.arrayBuffer()));
    const { entries, badLines } = imported;
    const records = entries.filter(({ kind }) => kind === "record").length;
    model.addImported(imported);
    model.update({ ...NO_FILTERS, tab: "Records", pausedAt: undefined });
    const skipped = badLines.length ? describeBadLines(badLines) : "";
    const hint = records
      ? ""
      : " The panel opens its own JSON lines exports, and files from JsonFormatter.";
    model.tell(
      `Loaded ${plural(records, "record")} from ${file.name}.${skipped}${hint}`,
      !!(skipped || hint),
    );
  } catch (error) {
    model.tell(`Could not open ${file.name}: ${(error as Error).message}.`, true);
  }
}

export function ImportButton({ hasText }: { hasText?: boolean }): JSX.Element {
  const model = useModel();
  const input = useRef<HTMLInputElement>(null);
  const choose = (): void => input.current?.click();
  const onChange = async (chooser: HTMLInputElement): Promise<void> => {
    for (const file of [...(chooser.files ?? [])]) await open(model, file);
    chooser.value = "";
  };
  return (
    <>
      {hasText ? (
        <button type="button" onClick={choose}>
          Open a log file
        </button>
      ) : (
        <IconButton icon="import" label="Open a log file" onClick={choose} />
      )}
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => void onChange(currentTarget)}
      />
    </>
  );
}
