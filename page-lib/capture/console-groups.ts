// The groups that are open in a captured console. Each record names all of its groups, so a panel
// can place it even if a level hid the header or the header was lost.
import type { Layout } from "../../shared/call-order.js";
import { state } from "../core/state.js";

/** Code that never ends its groups would otherwise make each record longer than the last. */
const MAX_DEPTH = 20;

export class ConsoleGroups {
  #ids: readonly string[] = [];
  /** Groups past the limit have no id, but each still takes a `groupEnd`. */
  #depth = 0;

  /** The layout of a record that is logged now, if any group is open. */
  get inside(): Layout | undefined {
    return this.#depth ? { groups: this.#ids } : undefined;
  }

  /** Returns the layout of the group's header. */
  open(isCollapsed: boolean): Layout {
    const around = this.inside;
    // The page's id keeps apart the groups of several page loads in one export.
    const opens = this.#depth < MAX_DEPTH ? `${state.id}-${++state.version}` : undefined;
    if (opens) this.#ids = [...this.#ids, opens];
    this.#setDepth(this.#depth + 1);
    return { ...around, opens, collapsed: isCollapsed || undefined };
  }

  close(): undefined {
    this.#setDepth(Math.max(0, this.#depth - 1));
  }

  closeAll(): undefined {
    this.#setDepth(0);
  }

  #setDepth(depth: number): void {
    this.#depth = depth;
    this.#ids = this.#ids.slice(0, depth);
    state.inGroups = this.inside;
  }
}
