// A stream from `fs.createWriteStream` writes on another thread, and an exiting process does not
// wait for it. Its file can still be written directly.
import type { Writable } from "./stream-events.js";

type FileSystem = typeof import("node:fs");

interface BufferedWrite {
  chunk: string | Uint8Array;
  callback: unknown;
}

export interface FileStream extends Writable {
  /** It is `null` until the file is open. */
  fd: number | null;
  path: string;
  flags: string | number;
  mode: number;
  start?: number;
  writableBuffer: BufferedWrite[];
}

/** For an `open` or a `write` that the other thread has begun, which must come before ours. */
const OTHER_THREAD_MS = 50;

/** Node has `getBuiltinModule` from 20.16 and 22.3. */
const fileSystem = (): FileSystem | undefined => process.getBuiltinModule?.("node:fs");

export const isFileStream = (stream: Writable): stream is FileStream =>
  "fd" in stream && "flags" in stream && "bytesWritten" in stream;

/** False for a subclass, a file system of the app's own, or writes at a chosen position. */
function isPlain(stream: FileStream, fs: FileSystem): boolean {
  const key = Object.getOwnPropertySymbols(stream).find(({ description }) => description === "kFs");
  const usesNodeFiles = !!key && Reflect.get(stream, key)?.write === fs.write;
  const writesAsGiven = stream._write === fs.WriteStream.prototype._write;
  return usesNodeFiles && writesAsGiven && stream.start === undefined;
}

const descriptors = new WeakMap<FileStream, number>();
const rescued = new WeakSet<BufferedWrite>();

function descriptorOf(stream: FileStream, fs: FileSystem): number {
  let descriptor = descriptors.get(stream);
  if (descriptor === undefined) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, OTHER_THREAD_MS);
    descriptor = stream.fd ?? fs.openSync(stream.path, stream.flags, stream.mode);
    descriptors.set(stream, descriptor);
  }
  return descriptor;
}

/**
 * Writes what waits in the stream's buffer under `callback`, and then `lines`, before it returns.
 * Call it only as the process exits, or the stream would write its buffer again. False if it cannot.
 */
export function writeFileNow(stream: Writable, callback: unknown, lines: string[]): boolean {
  try {
    const fs = fileSystem();
    if (!fs || !isFileStream(stream) || stream.destroyed || !isPlain(stream, fs)) return false;
    const descriptor = descriptorOf(stream, fs);
    for (const write of stream.writableBuffer) {
      if (write.callback !== callback || rescued.has(write)) continue;
      fs.writeFileSync(descriptor, write.chunk);
      rescued.add(write);
    }
    fs.writeFileSync(descriptor, lines.join(""));
    return true;
  } catch {
    return false;
  }
}
