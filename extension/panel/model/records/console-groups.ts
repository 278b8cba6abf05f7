// The groups of a captured console. Each record names all the groups that it is in, so nothing
// depends on a group's header or its end having arrived.
import type { Layout } from "../../../../shared/call-order.js";
import type { Source } from "../page/source.js";

/** A group that is forgotten stays on its records. Only a late record would miss it. */
const MAX_REMEMBERED = 20_000;
/** A hidden call can be fetched several times, and the copy that is kept may be any of them. */
const MAX_HEADER_COPIES = 4;

interface Numbered {
  readonly id: number;
}

/** One call of `console.group` in one frame or worker. Its records share this object. */
export class ConsoleGroup {
  /** Whether it was opened by `console.groupCollapsed`. False until its header has arrived. */
  startsCollapsed = false;
  /** 1 for an outermost group. */
  readonly depth: number;
  #headers: WeakRef<Numbered>[] = [];

  constructor(readonly parent: ConsoleGroup | undefined) {
    this.depth = (parent?.depth ?? 0) + 1;
  }

  noteHeader(entry: Numbered, isCollapsed: boolean): void {
    this.startsCollapsed = isCollapsed;
    const [first, ...later] = [...this.#headers, new WeakRef(entry)];
    this.#headers = [first, ...later.slice(1 - MAX_HEADER_COPIES)];
  }

  /** The entry that opened it, unless that was hidden by a level, filtered out, lost or cleared. */
  headerIn<Entry extends Numbered>(store: {
    at(id: number): Entry | undefined;
  }): Entry | undefined {
    for (const reference of this.#headers) {
      const header = reference.deref();
      if (header && store.at(header.id) === header) return header as Entry;
    }
    return undefined;
  }
}

const groupsBySource = new WeakMap<Source, Map<string, ConsoleGroup>>();

function groupNamed(source: Source, id: string, parent: ConsoleGroup | undefined): ConsoleGroup {
  const known = groupsBySource.get(source) ?? new Map<string, ConsoleGroup>();
  groupsBySource.set(source, known);
  const group = known.get(id) ?? new ConsoleGroup(parent);
  // Setting it again makes it the newest, so a group that is still open is not forgotten.
  known.delete(id);
  known.set(id, group);
  if (known.size > MAX_REMEMBERED)
    for (const old of [...known.keys()].slice(0, MAX_REMEMBERED / 2)) known.delete(old);
  return group;
}

export interface Grouped extends Numbered {
  readonly source: Source;
  /** The innermost console group that it is in. A header is not in the group that it opens. */
  group?: ConsoleGroup;
  /** The console group that it is the header of. */
  opens?: ConsoleGroup;
}

/** Gives a new entry the groups that its layout names. */
export function joinGroups(entry: Grouped, { groups = [], opens, collapsed }: Layout): void {
  for (const id of groups) entry.group = groupNamed(entry.source, id, entry.group);
  if (!opens) return;
  entry.opens = groupNamed(entry.source, opens, entry.group);
  entry.opens.noteHeader(entry, collapsed === true);
}
