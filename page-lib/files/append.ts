import { now } from "../host/clock.js";
import {
  folderNameOf,
  type Generation,
  generationsIn,
  offsetsIn,
  openRoot,
  segmentAt,
  withLock,
} from "./layout.js";

const SEGMENT_BYTES = 128 * 1024;
/** Less than this is a clock being corrected, not set. */
const CLOCK_SLACK_MS = 1000;

export interface Line {
  bytes: Uint8Array<ArrayBuffer>;
  time: number;
  /** That of its handler: several may write to one file. */
  layout: Layout;
}

export interface Layout {
  header: (name: string) => Uint8Array<ArrayBuffer>;
  maxBytes: number;
  backupCount: number;
  /** When a generation that started at the given time is over. */
  endOfPeriod: (started: number) => number;
}

/** Where the last write ended, which spares listing the segments again. */
export interface Cursor {
  generation?: string;
  offset: number;
  /** Set to replace the current file at the next write. */
  overwrite: boolean;
}

interface Tail {
  generation: Generation;
  folder: FileSystemDirectoryHandle;
  offset: number;
  size: number;
}

async function findTail(
  file: FileSystemDirectoryHandle,
  generation: Generation,
  cursor: Cursor,
): Promise<Tail> {
  const folder = await file.getDirectoryHandle(generation.folderName);
  let offset =
    cursor.generation === generation.folderName
      ? cursor.offset
      : ((await offsetsIn(folder)).pop() ?? 0);
  // Another tab may have gone on from there.
  for (;;) {
    const size = (await segmentAt(folder, offset))?.size ?? 0;
    if (size < SEGMENT_BYTES) return { generation, folder, offset, size };
    offset += size;
  }
}

async function writeAt(
  { folder, offset, size }: Tail,
  parts: Uint8Array<ArrayBuffer>[],
): Promise<void> {
  const segment = await folder.getFileHandle(String(offset), { create: true });
  const stream = await segment.createWritable({ keepExistingData: true });
  try {
    await stream.write({
      type: "write",
      position: size,
      data: await new Blob(parts).arrayBuffer(),
    });
    await stream.close();
  } catch (error) {
    await stream.abort().catch(() => {});
    throw error;
  }
}

function isInPeriod({ started }: Generation, { time, layout }: Line): boolean {
  const end = layout.endOfPeriod(started);
  // An old line alone proves nothing: a handler or another tab may have held it back.
  const wasClockSetBack = time < started && now() < started - CLOCK_SLACK_MS;
  return wasClockSetBack ? layout.endOfPeriod(time) === end : time < end;
}

const fits = ({ generation }: Tail, used: number, line: Line): boolean =>
  used + line.bytes.length <= line.layout.maxBytes && isInPeriod(generation, line);

/** Appends whole lines, rotating between them as needed. Those written are taken off `lines`. */
export async function append(name: string, lines: Line[], cursor: Cursor): Promise<void> {
  // Asked first, so as to leave no empty file behind.
  if (globalThis.FileSystemFileHandle && !FileSystemFileHandle.prototype.createWritable) {
    throw new Error("this browser cannot write log files: it has no createWritable");
  }
  const root = await openRoot();
  await withLock(name, async () => {
    const file = await root.getDirectoryHandle(folderNameOf(name), { create: true });
    const generations = await generationsIn(file);
    let number = generations[0]?.number ?? 0;
    const remove = async (old: Generation[]): Promise<void> => {
      for (const { folderName } of old) await file.removeEntry(folderName, { recursive: true });
    };
    if (cursor.overwrite) await remove(generations.splice(0, 1));
    let tail =
      generations[0] && !cursor.overwrite
        ? await findTail(file, generations[0], cursor)
        : undefined;
    cursor.overwrite = false;

    for (let first: Line | undefined; (first = lines[0]);) {
      if (!tail || (tail.offset + tail.size > 0 && !fits(tail, tail.offset + tail.size, first))) {
        const started = Math.floor(first.time);
        const generation = { folderName: `${++number}-${started}`, number, started };
        const folder = await file.getDirectoryHandle(generation.folderName, { create: true });
        tail = { generation, folder, offset: 0, size: 0 };
        generations.unshift(generation);
        await remove(generations.splice(first.layout.backupCount + 1));
      }
      const header = tail.offset + tail.size ? [] : [first.layout.header(name)];
      let size = tail.size + (header[0]?.length ?? 0);
      let count = 0;
      for (const line of lines) {
        if (count && !fits(tail, tail.offset + size, line)) break;
        size += line.bytes.length;
        count++;
      }
      await writeAt(tail, [...header, ...lines.slice(0, count).map(({ bytes }) => bytes)]);
      lines.splice(0, count);
      Object.assign(cursor, { generation: tail.generation.folderName, offset: tail.offset });
      tail =
        size < SEGMENT_BYTES ? { ...tail, size } : { ...tail, offset: tail.offset + size, size: 0 };
    }
  });
}
