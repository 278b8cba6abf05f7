import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import type { Shown } from "../../stores/records.js";
import { useStores } from "../context.js";
import { IconButton } from "../icon.js";

function Progress({ name, share }: { name: string; share?: number }): JSX.Element {
  const { fileOpener } = useStores();
  return (
    <span class="row opening">
      <span class="clip">Opening {name}</span>
      <progress aria-label={`Opening ${name}`} value={share} />
      <button type="button" onClick={() => fileOpener.cancel()}>
        Cancel
      </button>
    </span>
  );
}

/** Chooses between the live page, each opened file and all of them merged. */
export function OpenedFilesBar(): JSX.Element | null {
  const { fileOpener, pages, records } = useStores();
  if (!records.files.length && !fileOpener.loading) return null;
  const choice = (shown: Shown, text: string, title: string): JSX.Element => (
    <button
      type="button"
      class="clip"
      title={title}
      aria-pressed={records.shown === shown}
      onClick={() => records.show(shown)}
    >
      {text}
    </button>
  );
  const canMerge = records.shown === "merged" || records.files.length > (pages.all.length ? 0 : 1);
  return (
    <section class="bar wrap opened-files" aria-label="Opened files">
      {records.files.length > 0 && choice("page", "Live page", "What the page is logging")}
      {records.files.map((file) => (
        <span key={file.name} class="opened-file">
          {choice(file, file.name, `${file.name}: ${plural(file.report.records, "record")}`)}
          <IconButton
            icon="close"
            label={`Close ${file.name}`}
            onClick={() => records.closeFile(file)}
          />
        </span>
      ))}
      {canMerge && choice("merged", "Merged", "The page and every file, in order of time")}
      {fileOpener.loading && <Progress {...fileOpener.loading} />}
    </section>
  );
}
