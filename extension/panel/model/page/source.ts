import {
  type DescribedTree,
  linkTree,
  MAX_NODES,
} from "../../../../shared/diagnosis/described-tree.js";
import { findProblems, type Problem } from "../../../../shared/diagnosis/problems.js";
import { stringify } from "../../../../shared/json.js";
import type { KeptInfo, LoggerInfo, TreeGlobals } from "../../../../shared/protocol.js";
import type { Visit } from "../../../relay-messages.js";
import { monotonic } from "../../host.js";
import type { Frame } from "../../port.js";
import { Revision } from "../../reactive.js";
import { RunBook } from "../runs/run-book.js";
import { readGlobals } from "./read-tree.js";

const PROBLEMS_EVERY_MS = 1000;
const MAX_REWOUND = 1_000_000;

const differ = (a: unknown, b: unknown): boolean => stringify([a]) !== stringify([b]);

const settingsOf = (logger: LoggerInfo | undefined): string =>
  stringify({ ...logger, emitted: 0, hidden: 0, filtered: 0, kept: 0 });

/**
 * One page load of a frame or worker, or an imported file. A view that reads `isLive`, `globals`,
 * `tree`, `problems`, `kept` or `runs` is redrawn at the next `publish` after that part changes.
 */
export class Source {
  /** Why a source that said hello cannot be shown. */
  refusal: "disabled" | "old-library" | "old-panel" | undefined;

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
  /** It loaded while the panel was open, and no setting has changed since. */
  hasSettingsFromStart = false;
  /** The latest time among its entries, which keeps them in order if the clock steps back. */
  clock = 0;
  readonly runs = new RunBook();

  /** The hidden calls that are listed: because the user asked, or because the app's `rewind` sent them. */
  readonly rewound = new Map<number, "asked" | "sent">();
  /** The numbers of the entries whose lead-up was asked for. */
  readonly askedAbout = new Set<number>();
  readonly #revisions = {
    isLive: new Revision(),
    globals: new Revision(),
    tree: new Revision(),
    problems: new Revision(),
    kept: new Revision(),
    offers: new Revision(),
  };
  #isLive = true;
  #globals = readGlobals({});
  #kept: KeptInfo | undefined;
  #hasHiddenCalls = false;
  /** The records, and the scopes of the runs, for which the page turned out to have no hidden call. */
  readonly #fruitless = new WeakSet<object>();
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

  get isLive(): boolean {
    this.#revisions.isLive.track();
    return this.#isLive;
  }

  set isLive(isLive: boolean) {
    if (isLive !== this.#isLive) this.#revisions.isLive.markChanged();
    this.#isLive = isLive;
  }

  /** What the page says of the hidden calls that it keeps. */
  get kept(): KeptInfo | undefined {
    this.#revisions.kept.track();
    return this.#kept;
  }

  set kept(kept: KeptInfo | undefined) {
    if (differ(kept, this.#kept)) this.#revisions.kept.markChanged();
    if (kept?.since !== this.#kept?.since) this.#revisions.offers.markChanged();
    this.#kept = kept;
  }

  /** The time of the oldest hidden call that the page keeps. It changes far less often than `kept`. */
  get keptSince(): number {
    this.#revisions.offers.track();
    return this.#kept?.since ?? Infinity;
  }

  /** Whether a level has hidden any call at all. */
  get hasHiddenCalls(): boolean {
    this.#revisions.offers.track();
    return this.#hasHiddenCalls;
  }

  /** An older library gives no count for each logger, so there any kept call may be this one's. */
  keepsCallsOf(name: string): boolean {
    this.#revisions.tree.track();
    const { kept, hidden = 0 } = this.#loggers.get(name) ?? {};
    return hidden > 0 && kept !== 0 && this.keptSince < Infinity;
  }

  /** The page was asked for a logger's hidden calls, and had none. */
  noteNoCallsOf(name: string): void {
    const logger = this.#loggers.get(name);
    if (logger) logger.kept = 0;
    this.#revisions.offers.publishNow();
  }

  isFruitless(subject: object): boolean {
    this.#revisions.offers.track();
    return this.#fruitless.has(subject);
  }

  noteFruitless(subject: object): void {
    this.#fruitless.add(subject);
    this.#revisions.offers.publishNow();
  }

  get globals(): TreeGlobals {
    this.#revisions.globals.track();
    return this.#globals;
  }

  get tree(): DescribedTree {
    this.#revisions.tree.track();
    return this.#linkedTree();
  }

  get problems(): Problem[] {
    this.#revisions.problems.track();
    return this.#currentProblems();
  }

  /** Some problems come with time or with a count, so call this every second or so. */
  reviewProblems(): void {
    this.#currentProblems();
  }

  /** Redraws the views of whatever has changed. */
  publish(): void {
    for (const revision of Object.values(this.#revisions)) revision.publish();
    this.runs.revision.publish();
  }

  #linkedTree(): DescribedTree {
    return (this.#tree ??= linkTree(this.#loggers.values(), this.#globals));
  }

  #currentProblems(): Problem[] {
    if (!this.frame || !this.#loggers.size) return [];
    const [tree, now, last] = [this.#linkedTree(), monotonic(), this.#problems];
    if (last?.tree === tree && now - last.at <= PROBLEMS_EVERY_MS) return last.found;
    const found = findProblems(tree, Date.now());
    if (last?.tree === tree && differ(found, last.found)) this.#revisions.problems.markChanged();
    this.#problems = { tree, at: now, found };
    return found;
  }

  #forgetTree(): void {
    this.#tree = undefined;
    this.#revisions.tree.markChanged();
    this.#revisions.problems.markChanged();
  }

  updateTree(loggers: LoggerInfo[], whole: boolean, globals = this.#globals): void {
    const hasNewGlobals = differ(globals, this.#globals);
    if (whole) this.#loggers.clear();
    if (whole || hasNewGlobals) this.#forgetTree();
    if (hasNewGlobals) this.#revisions.globals.markChanged();
    this.#globals = globals;
    for (const logger of loggers) {
      const { name, emitted, hidden, filtered } = logger;
      const before = this.#loggers.get(name);
      if (!before && this.#loggers.size >= MAX_NODES) continue;
      this.#loggers.set(name, logger);
      this.#revisions.tree.markChanged();
      if (hidden && !this.#hasHiddenCalls) this.#revisions.offers.markChanged();
      this.#hasHiddenCalls ||= hidden > 0;
      // Most updates are only counts, which need no new tree.
      const node = this.#tree?.nodes.get(name);
      if (node && settingsOf(before) === settingsOf(logger))
        Object.assign(node, { emitted, hidden, filtered });
      else this.#forgetTree();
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
    this.runs.clear(this.#isLive);
    this.rewound.clear();
    this.askedAbout.clear();
  }

  /** A navigation has taken its entries, apart from those that were asked for. */
  discard(): void {
    this.isDiscarded = true;
    this.runs.discard();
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
