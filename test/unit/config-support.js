import { beforeEach, vi } from "vitest";
import { ConfigError } from "../../page-lib/config/index.js";
import "./support.js";

/** What file handlers would write, as Node has no private file system: `{ name, text, layout, overwrites }`. */
export const written = [];

vi.mock("../../page-lib/files/queue.js", () => ({
  whenWritten: async () => {},
  enqueue: (name, { bytes, layout, author }) =>
    written.push({
      name,
      text: new TextDecoder().decode(bytes),
      layout,
      overwrites: !!author.overwritten,
    }),
}));

beforeEach(() => void written.splice(0));

/** The lines of the `ConfigError` that `load` throws, if it does. */
export function problemsOf(load) {
  try {
    load();
    return [];
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return error.message.split("\n  ").slice(1);
  }
}
