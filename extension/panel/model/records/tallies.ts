// Counts over the entries that the panel holds: for the tree's badges and the redaction view.
import { ERROR, WARNING } from "../../../../shared/levels.js";
import { parentName } from "../../../../shared/logger-names.js";
import { MARKERS } from "../../../../shared/redaction/policy.js";
import { Revision } from "../../reactive.js";
import type { Source } from "../page/source.js";
import { type HeldEntry, someText } from "./entry.js";

export interface Badges {
  errors: number;
  warnings: number;
}

export interface RedactionCount {
  /** Undefined for a value hidden for its name. */
  rule: string | undefined;
  logger: string;
  count: number;
}

const hasMarker = (text: string): boolean => text.length > 9 && text.includes("[redacted");

export class Tallies {
  readonly revision = new Revision();
  readonly redactions = new Map<string, RedactionCount>();
  readonly #badges = new Map<string, Badges>();

  /** A logger's own, or with `isWithSubtree` its descendants' too. */
  badgesOf(source: Source, logger: string, isWithSubtree: boolean): Badges | undefined {
    return this.#badges.get(`${isWithSubtree ? "+" : "="}${source.id} ${logger}`);
  }

  clear(): void {
    this.redactions.clear();
    this.#badges.clear();
    this.revision.markChanged();
  }

  /** `step` is 1 for an entry that comes and -1 for one that goes. */
  count(entry: HeldEntry, step: 1 | -1): void {
    if (entry.kind !== "record") return;
    if (entry.level >= WARNING) {
      this.#countBadge(`=${entry.source.id} ${entry.name}`, entry.level, step);
      for (let name: string | undefined = entry.name; name; name = parentName(name)) {
        this.#countBadge(`+${entry.source.id} ${name}`, entry.level, step);
      }
    }
    if (!someText(entry, hasMarker, false)) return;
    const countMarkers = (text: string): boolean => {
      for (const [, rule] of text.matchAll(MARKERS)) this.#countRedaction(rule, entry.name, step);
      return false;
    };
    someText(entry, countMarkers, false);
  }

  #countBadge(key: string, level: number, step: number): void {
    this.revision.markChanged();
    const badges = this.#badges.get(key) ?? { errors: 0, warnings: 0 };
    badges[level >= ERROR ? "errors" : "warnings"] += step;
    if (badges.errors + badges.warnings) this.#badges.set(key, badges);
    else this.#badges.delete(key);
  }

  #countRedaction(rule: string | undefined, logger: string, step: number): void {
    this.revision.markChanged();
    const key = `${rule} ${logger}`;
    const tally = this.redactions.get(key) ?? { rule, logger, count: 0 };
    if ((tally.count += step)) this.redactions.set(key, tally);
    else this.redactions.delete(key);
  }
}
