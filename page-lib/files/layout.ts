// How log files lie in the origin private file system:
//
//   logtree/v1/<name>/<generation>-<start time>/<offset>
//
// A writable stream copies the whole file that it opens, so a log file is a folder of small
// segments, each named by the offset of its first byte. Folders cannot be renamed, so rotation
// starts a new generation, and `app.log.1` just means the one before the newest.

type Folder = FileSystemDirectoryHandle;

export interface Generation {
  folderName: string;
  number: number;
  started: number;
}

export async function openRoot(): Promise<Folder> {
  if (!globalThis.navigator?.storage?.getDirectory || !navigator.locks) {
    throw new Error("log files need the origin private file system, and so a secure context");
  }
  const origin = await navigator.storage.getDirectory();
  const logs = await origin.getDirectoryHandle("logtree", { create: true });
  return logs.getDirectoryHandle("v1", { create: true });
}

/** Whatever the name, the result is one harmless path component. */
export const folderNameOf = (name: string): string =>
  name.replace(/^\.|[/\\~]/g, (char) => `~${char.charCodeAt(0).toString(16)}`);

export const nameOfFolder = (folderName: string): string =>
  folderName.replace(/~([\da-f]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** One tab at a time works on a file. */
export const withLock = async <T>(name: string, task: () => Promise<T>): Promise<T> =>
  navigator.locks.request(`logtree:${name}`, task);

export async function orMissing<T>(lookup: Promise<T>): Promise<T | undefined> {
  try {
    return await lookup;
  } catch (error) {
    if ((error as DOMException).name === "NotFoundError") return undefined;
    throw error;
  }
}

export async function namesIn(folder: Folder, pattern: RegExp): Promise<string[]> {
  const names: string[] = [];
  for await (const name of folder.keys()) if (pattern.test(name)) names.push(name);
  return names;
}

/** Newest first. */
export async function generationsIn(file: Folder): Promise<Generation[]> {
  const generations = (await namesIn(file, /^\d+-\d+$/)).map((folderName) => {
    const [number = 0, started = 0] = folderName.split("-").map(Number);
    return { folderName, number, started };
  });
  return generations.sort((a, b) => b.number - a.number);
}

export const offsetsIn = async (generation: Folder): Promise<number[]> =>
  (await namesIn(generation, /^\d+$/)).map(Number).sort((a, b) => a - b);

export async function segmentAt(generation: Folder, offset: number): Promise<File | undefined> {
  return (await orMissing(generation.getFileHandle(String(offset))))?.getFile();
}
