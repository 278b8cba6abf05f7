import { ERROR } from "../../../../shared/levels.js";
import type { ConsoleGroup } from "./console-groups.js";
import type { HeldEntry } from "./entry.js";

/** Which console groups are folded. */
export class Folds {
  readonly #chosen = new WeakMap<ConsoleGroup, boolean>();

  /** `startsFolded` answers for a group that has not been folded or unfolded since. */
  constructor(private readonly startsFolded: (group: ConsoleGroup) => boolean) {}

  isFolded(group: ConsoleGroup): boolean {
    return this.#chosen.get(group) ?? this.startsFolded(group);
  }

  set(group: ConsoleGroup, isFolded: boolean): void {
    this.#chosen.set(group, isFolded);
  }

  /** An error is listed even in a folded group, so that it cannot be missed. */
  hides(entry: HeldEntry): boolean {
    if (entry.level >= ERROR) return false;
    for (let group = entry.group; group; group = group.parent) {
      if (this.isFolded(group)) return true;
    }
    return false;
  }
}
