// What each call of `basicConfig` or `configure` has installed. A call replaces the last one of its
// function and `id`, and has to tell that one's handlers from those of the others.
import type { Handler } from "../core/handler.js";
import { closeHandler, installOnce, retireHandler } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { shared } from "../host/shared.js";

/** A property of a logger that a configuration has set. */
export interface Setting {
  logger: string;
  property: "level" | "propagate" | "disabled";
  value: unknown;
  before: unknown;
  /** Rises in the order in which settings were made. */
  order: number;
}

/** Every copy of the library on the page reads these, so this is a contract between releases: only add to it. */
export interface Installation {
  id: string | undefined;
  /** Those on no logger too, such as a `MemoryHandler`'s target. */
  handlers: readonly Handler[];
  /** By their names in the configuration, which an incremental one refers to. */
  namedHandlers: ReadonlyMap<string, Handler | undefined>;
  /** The loggers that it names, with the handlers and filters that it has added to each. */
  added: Map<string, object[]>;
  settings: Setting[];
}

type Installer = "basicConfig" | "configure";

const installations = /* @__PURE__ */ shared("logtree.installations.1", {
  byName: /* @__PURE__ */ new Map<string, Installation>(),
  /** The one that is about to replace another. Handlers that both use must stay open. */
  incoming: undefined as Installation | undefined,
});

/** Without an id, it is the name under which older copies of the library install too. */
const nameOf = (installer: Installer, id: string | undefined): string =>
  id === undefined ? installer : `${installer} ${id}`;

export function checkId(owner: string, id: unknown): void {
  if (id !== undefined && (typeof id !== "string" || !id))
    throw new TypeError(`${owner} takes a name as its id, such as "checkout".`);
}

export const newInstallation = (id: string | undefined): Installation => ({
  id,
  handlers: [],
  namedHandlers: new Map(),
  added: new Map(),
  settings: [],
});

export const findInstallation = (
  installer: Installer,
  id: string | undefined,
): Installation | undefined => installations.byName.get(nameOf(installer, id));

/** Those whose work `own` must leave alone. Calls that all have no id are one app's, and share all. */
export const othersBeside = (own: Installation): Installation[] =>
  [...installations.byName.values()].filter(
    (other) => other !== own && (other.id ?? own.id) !== undefined,
  );

export const isAddedByOther = (own: Installation, logger: Logger, part: object): boolean =>
  othersBeside(own).some(({ added }) => added.get(logger.name)?.includes(part));

/** Closes a handler of an installation that is being replaced, unless someone else goes on using it. */
export function releaseHandler(own: Installation, handler: Handler): void {
  const users = [installations.incoming, ...othersBeside(own)];
  if (users.some((user) => user?.handlers.includes(handler))) return;
  // Code, or an older copy of the library, may have put it on a logger of its own.
  if (own.id === undefined) closeHandler(handler);
  else retireHandler(handler);
}

/** Undoes the last installation of this function and id, then runs `apply`, which returns its undo. */
export function install(installer: Installer, own: Installation, apply: () => () => void): void {
  const name = nameOf(installer, own.id);
  installations.incoming = own;
  installOnce(name, () => {
    installations.incoming = undefined;
    installations.byName.set(name, own);
    const undo = apply();
    return () => {
      installations.byName.delete(name);
      undo();
    };
  });
}
