// The page's log files, through the service that `logtree/files` provides.
import type { FilesRequest, LogFileInfo } from "../../../../shared/protocol.js";
import { bag, count, list, text, time } from "../untrusted.js";
import type { Connection } from "./connection.js";
import type { Source } from "./source.js";

const MAX_FILES = 2000;
const MAX_FILE_CHARS = 500_000_000;

export class LogFiles {
  readonly #ask: (request: FilesRequest) => Promise<unknown>;

  constructor(connection: Pick<Connection, "call">, source: Source) {
    this.#ask = (request) => connection.call(source, "files", request);
  }

  async list(): Promise<LogFileInfo[]> {
    const read = (json: unknown): LogFileInfo => ({
      name: text(bag(json).name),
      size: count(bag(json).size),
      modified: time(bag(json).modified),
    });
    return list(await this.#ask({ action: "list" }), read, MAX_FILES);
  }

  async read(name: string, signal?: AbortSignal): Promise<string[]> {
    const pieces: string[] = [];
    for (let offset = 0, chars = 0; ;) {
      const piece = bag(await this.#ask({ action: "read", name, offset }));
      signal?.throwIfAborted();
      pieces.push(text(piece.text, Infinity));
      chars += Math.max(pieces.at(-1)?.length ?? 0, 10_000);
      if (chars > MAX_FILE_CHARS)
        throw new Error(`${name} is too large for the panel; use downloadLogFile in the page.`);
      if (count(piece.next) <= offset) return pieces;
      offset = count(piece.next);
    }
  }

  async delete(name: string): Promise<void> {
    await this.#ask({ action: "delete", name });
  }
}
