import { stringify } from "../../../../shared/json.js";
import { marker } from "../../../../shared/redaction/policy.js";
import { Revision } from "../../reactive.js";
import type { HeldEntry, ShownEntry } from "./entry.js";
import { heldRedactor } from "./redact-held.js";

/**
 * The keys and secret texts that were added in the panel, and the only way from a held entry to a
 * shown one. An entry is redacted in place when it is next read, so a new key costs nothing at
 * once, however many entries are held.
 */
export class PanelRedaction {
  readonly revision = new Revision();
  #version = 0;
  #signature = stringify([[], []]);
  #literals: string[] = [];
  #redact: ((entry: HeldEntry) => void) | undefined;

  set(keys: string[], literals: string[]): void {
    const signature = stringify([keys, literals]);
    if (signature === this.#signature) return;
    this.#signature = signature;
    this.#version++;
    this.#literals = literals;
    this.#redact = keys.length + literals.length ? heldRedactor(keys, literals) : undefined;
    this.revision.publishNow();
  }

  /** Whether `show` has work to do on this entry. */
  isDue(entry: HeldEntry): boolean {
    return this.#redact !== undefined && entry.redacted !== this.#version;
  }

  show(entry: HeldEntry): ShownEntry {
    if (this.isDue(entry)) {
      this.#redact?.(entry);
      entry.redacted = this.#version;
    }
    return entry as ShownEntry;
  }

  /** For a text that is no part of an entry. */
  redactText(text: string): string {
    return this.#literals.reduce((rest, each) => rest.replaceAll(each, marker("known")), text);
  }
}
