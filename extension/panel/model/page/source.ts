import { stringify } from "../../../../shared/json.js";
import {
  type DescribedTree,
  linkTree,
  MAX_NODES,
} from "../../../../shared/diagnosis/described-tree.js";
import { findProblems, type Problem } from "../../../../shared/diagnosis/problems.js";
import type { KeptInfo, LoggerInfo, TreeGlobals } from "../../../../shared/protocol.js";
import type { Visit } from "../../../relay-messages.js";
import { monotonic } from "../../host.js";
import type { Frame } from "../../port.js";
import { RunBook } from "../runs/run-book.js";
import { readGlobals } from "./read-tree.js";

const PROBLEMS_EVERY_MS = 1000;
const MAX_REWOUND = 1_000_000;

const settingsOf = (logger: LoggerInfo | undefined): string =>
  stringify({ ...logger, emitted: 0, hidden: 0, filtered: 0 });

/** One page load of a frame or worker, or an imported file. */
export class Source {
  /** Why a source that said hello cannot be shown. */
  refusal: "disabled" | "old-library" | "old-panel" | undefined;
  isLive = true;
  /** From `document.open()` until its next hello. Release 0.1.0 talks on then, but hears nothing. */
  isDeaf = false;
  /** The number of the last entry received or counted as lost. */
  cursor = 0;
  /** The cursor when the user last cleared the records. */
  clearedUpTo = 0;
  /** A navigation took its entries from the panel. If it comes back, it is asked for them again. */
  isDiscarded = false;
  visit: Visit | undefined;
  /** The settings last sent to it, while it is attached. */
  sentSettings: string | undefined;
  /** The latest time among its entries, which keeps them in order if the clock steps back. */
  clock = 0;
  readonly runs = new RunBook();
  kept: KeptInfo | undefined;
  /** The hidden calls that are listed: because the user asked, or because the app's `rewind` sent them. */
  readonly rewound = new Map<number, "asked" | "sent">();
  /** The numbers of the entries whose lead-up was asked for. */
  readonly askedAbout = new Set<number>();
  globals: TreeGlobals = readGlobals({});
  readonly #loggers = new Map<string, LoggerInfo>();
  #tree: DescribedTree | undefined;
  #problems: { tree: DescribedTree; at: number; found: Problem[] } | undefined;

  /** A file has no frame. */
  constructor(
    readonly id: string,
    public key: string,
    public frame?: Frame,
  ) {}

  get isAttached(): boolean {
    return this.sentSettings !== undefined;
  }

  get label(): string {
    return this.key === "top" ? "page" : this.key;
  }

  get tree(): DescribedTree {
    return (this.#tree ??= linkTree(this.#loggers.values(), this.globals));
  }

  get problems(): Problem[] {
    const now = monotonic();
    if (!this.frame || !this.#loggers.size) return [];
    if (this.#problems?.tree !== this.tree || now - this.#problems.at > PROBLEMS_EVERY_MS) {
      this.#problems = { tree: this.tree, at: now, found: findProblems(this.tree, Date.now()) };
    }
    return this.#problems.found;
  }

  updateTree(loggers: LoggerInfo[], whole: boolean, globals = this.globals): void {
    if (whole) this.#loggers.clear();
    if (whole || stringify(globals) !== stringify(this.globals)) this.#tree = undefined;
    this.globals = globals;
    for (const logger of loggers) {
      const { name, emitted, hidden, filtered } = logger;
      const before = this.#loggers.get(name);
      if (!before && this.#loggers.size >= MAX_NODES) continue;
      this.#loggers.set(name, logger);
      // Most updates are only counts, which need no new tree.
      const node = this.#tree?.nodes.get(name);
      if (node && settingsOf(before) === settingsOf(logger))
        Object.assign(node, { emitted, hidden, filtered });
      else this.#tree = undefined;
    }
  }

  /** Whether an entry of the stream is not listed yet. Hidden calls come by two ways. */
  admit({ seq, kept }: { seq: number; kept?: number }): boolean {
    // After Back, the page sends again what a navigation has taken, and so what it has left too.
    if (!kept) return !this.askedAbout.has(seq);
    if (this.rewound.has(kept)) return false;
    if (this.rewound.size < MAX_REWOUND) this.rewound.set(kept, "sent");
    return true;
  }

  /** The user has cleared the records. They stay away, even if the page comes back. */
  clear(): void {
    this.clearedUpTo = this.cursor;
    this.runs.clear();
    this.rewound.clear();
    this.askedAbout.clear();
  }

  /** A navigation has taken its entries, apart from those that were asked for. */
  discard(): void {
    this.isDiscarded = true;
    for (const [kept, why] of this.rewound) if (why === "sent") this.rewound.delete(kept);
  }

  /** Records keep their source alive, so one that has gone lets go of its tree. */
  end(): void {
    this.isLive = false;
    this.sentSettings = undefined;
    this.updateTree([], true);
    this.#problems = undefined;
  }
}
