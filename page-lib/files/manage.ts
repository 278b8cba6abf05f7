import type { LogFileInfo } from "../../shared/protocol.js";
import { now } from "../host/clock.js";
import { Timer } from "../host/tasks.js";
import {
  folderNameOf,
  generationsIn,
  nameOfFolder,
  namesIn,
  offsetsIn,
  openRoot,
  orMissing,
  segmentAt,
  withLock,
} from "./layout.js";

type Folder = FileSystemDirectoryHandle;

/** Runs `task` on the generation that `app.log` or `app.log.2` stands for. */
async function withFile<T>(
  name: string,
  task: (file: Folder, generation: string) => Promise<T>,
): Promise<T> {
  const root = await openRoot();
  const [, base = name, backup = 0] = /^([^]+)\.([1-9]\d*)$/.exec(name) ?? [];
  for (const [owner, index] of [
    [name, 0],
    [base, Number(backup)],
  ] as const) {
    const found = await withLock(owner, async () => {
      const file = owner
        ? await orMissing(root.getDirectoryHandle(folderNameOf(owner)))
        : undefined;
      const generation = file && (await generationsIn(file))[index];
      return generation && { result: await task(file, generation.folderName) };
    });
    if (found) return found.result;
  }
  throw new Error(`There is no log file "${name}".`);
}

/** Reads whole segments from `offset` on, until it has `maxBytes`. Segments end with a line. */
export function readPiece(
  name: string,
  offset: number,
  maxBytes: number,
): Promise<{ text: string; next?: number }> {
  return withFile(name, async (file, generation) => {
    const folder = await file.getDirectoryHandle(generation);
    let text = "";
    for (let next = offset; ;) {
      const segment = await segmentAt(folder, next);
      if (!segment?.size) return { text };
      if (next - offset >= maxBytes) return { text, next };
      text += await segment.text();
      next += segment.size;
    }
  });
}

/** Every log file of this origin. Rotated ones are `app.log.1`, `app.log.2` and so on. */
export async function listLogFiles(): Promise<LogFileInfo[]> {
  const root = await openRoot();
  const files: LogFileInfo[] = [];
  for (const folderName of (await namesIn(root, /./)).sort()) {
    const name = nameOfFolder(folderName);
    await withLock(name, async () => {
      const file = await orMissing(root.getDirectoryHandle(folderName));
      if (!file) return;
      for (const [index, generation] of (await generationsIn(file)).entries()) {
        const folder = await file.getDirectoryHandle(generation.folderName);
        const offset = (await offsetsIn(folder)).pop() ?? 0;
        const last = await segmentAt(folder, offset);
        if (!last) continue;
        files.push({
          name: index ? `${name}.${index}` : name,
          size: offset + last.size,
          modified: last.lastModified,
        });
      }
    });
  }
  return files;
}

export const readLogFile = async (name: string): Promise<string> =>
  (await readPiece(name, 0, Infinity)).text;

/** Deletes one file. Older rotations of it then move up by one. */
export function deleteLogFile(name: string): Promise<void> {
  return withFile(name, async (file, generation) => {
    const generations = await generationsIn(file);
    const [newest] = generations;
    await file.removeEntry(generation, { recursive: true });
    if (generations.length === 1)
      await (await openRoot()).removeEntry(file.name, { recursive: true });
    else if (newest?.folderName === generation) {
      // An empty newest generation keeps a backup from becoming the file that is written to.
      await file.getDirectoryHandle(`${newest.number + 1}-${now()}`, { create: true });
    }
  });
}

/** Offers a file to the user as a download. */
export async function downloadLogFile(name: string): Promise<void> {
  const href = URL.createObjectURL(
    new Blob([await readLogFile(name)], { type: "application/octet-stream" }),
  );
  Object.assign(document.createElement("a"), { href, download: name.replaceAll("/", "_") }).click();
  new Timer(() => URL.revokeObjectURL(href)).start(60_000);
}
