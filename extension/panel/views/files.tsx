import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { LogFileInfo } from "../../../shared/protocol.js";
import type { Source } from "../model/page/source.js";
import { useStores } from "./context.js";
import { Table } from "./controls.js";
import { download } from "./transfer.js";

export const offersFiles = ({ globals }: Source): boolean => globals.services.includes("files");

const sizeText = (bytes: number): string =>
  bytes < 1000
    ? `${bytes} B`
    : bytes < 1e6
      ? `${(bytes / 1e3).toFixed(1)} kB`
      : `${(bytes / 1e6).toFixed(1)} MB`;

function OriginFiles({ source }: { source: Source }): JSX.Element {
  const { fileOpener, notices, pages } = useStores();
  const service = pages.logFilesOf(source);
  const [files, setFiles] = useState<LogFileInfo[] | undefined>(undefined);
  const [doomed, setDoomed] = useState<string | undefined>(undefined);

  const attempt = (task: () => Promise<void>) => (): void =>
    void task().catch((error: unknown) => notices.tell((error as Error).message, true));
  const refresh = async (): Promise<void> => setFiles(await service.list());
  const read = (name: string): Promise<void> => {
    const size = files?.find((file) => file.name === name)?.size ?? 0;
    const fetch = async (signal: AbortSignal): Promise<Blob> =>
      new Blob(await service.read(name, signal));
    return fileOpener.open([{ name, size, fetch, identity: `${source.frame?.origin} ${name}` }]);
  };
  const save = async (name: string): Promise<void> =>
    download(
      name.replaceAll("/", "_"),
      new Blob(await service.read(name), { type: "application/octet-stream" }),
    );
  const remove = async (name: string): Promise<void> => {
    setDoomed(doomed === name ? undefined : name);
    if (doomed !== name) return;
    await service.delete(name);
    await refresh();
  };
  useEffect(attempt(refresh), [source]);

  const action = (
    text: string,
    name: string,
    task: (name: string) => Promise<void>,
  ): JSX.Element => (
    <button type="button" aria-label={`${text} ${name}`} onClick={attempt(() => task(name))}>
      {text}
    </button>
  );
  return (
    <>
      <div class="row">
        <h2 class="grow">Log files of {source.frame?.origin}</h2>
        <button type="button" onClick={attempt(refresh)}>
          Refresh
        </button>
      </div>
      {files?.length ? (
        <Table label="Log files" columns={["Name", "Size", "Modified", "Actions"]}>
          {files.map(({ name, size, modified }) => (
            <tr key={name}>
              <td>{name}</td>
              <td>{sizeText(size)}</td>
              <td>{new Date(modified).toLocaleString()}</td>
              <td>
                <span class="row">
                  {action("Read", name, read)}
                  {action("Download", name, save)}
                  {action(doomed === name ? "Really delete" : "Delete", name, remove)}
                </span>
              </td>
            </tr>
          ))}
        </Table>
      ) : (
        <p class="dim">{files ? "None yet. A file is created at its first record." : "Loading…"}</p>
      )}
    </>
  );
}

export function FilesView(): JSX.Element {
  const sources = useStores().pages.all.filter(offersFiles);
  // Frames and workers of one origin share their files.
  const perOrigin = sources.filter(
    (source) => sources.find(({ frame }) => frame?.origin === source.frame?.origin) === source,
  );
  return (
    <div class="scroll">
      {perOrigin.map((source) => (
        <OriginFiles key={source.id} source={source} />
      ))}
    </div>
  );
}
