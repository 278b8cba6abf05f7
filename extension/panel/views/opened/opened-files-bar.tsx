import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import type { Shown } from "../../model/transfer/opened-files.js";
import { useModel } from "../context.js";
import { IconButton } from "../icon.js";

function Progress({ name, share }: { name: string; share?: number }): JSX.Element {
  const { files } = useModel();
  return (
    <span class="row opening">
      <span class="clip">Opening {name}</span>
      <progress aria-label={`Opening ${name}`} value={share} />
      <button type="button" onClick={() => files.cancel()}>
        Cancel
      </button>
    </span>
  );
}

/** Chooses between the live page, each opened file and all of them merged. */
export function OpenedFilesBar(): JSX.Element | null {
  const { files, pages } = useModel();
  if (!files.all.length && !files.loading) return null;
  const choice = (shown: Shown, text: string, title: string): JSX.Element => (
    <button
      type="button"
      class="clip"
      title={title}
      aria-pressed={files.shown === shown}
      onClick={() => files.show(shown)}
    >
      {text}
    </button>
  );
  const canMerge = files.merged || files.all.length > (pages.length ? 0 : 1);
  return (
    <section class="bar wrap opened-files" aria-label="Opened files">
      {files.all.length > 0 && choice("page", "Live page", "What the page is logging")}
      {files.all.map((file) => (
        <span key={file.name} class="opened-file">
          {choice(file, file.name, `${file.name}: ${plural(file.report.records, "record")}`)}
          <IconButton icon="close" label={`Close ${file.name}`} onClick={() => files.close(file)} />
        </span>
      ))}
      {canMerge && choice("merged", "Merged", "The page and every file, in order of time")}
      {files.loading && <Progress {...files.loading} />}
    </section>
  );
}
