// Chooses what a run's row says. A row has room for little, so the fields that differ between runs of
// one name come first.
import { stringify } from "../../../../shared/json.js";
import { isObject } from "../../../../shared/values.js";
import type { Source } from "../page/source.js";
import type { PanelRedaction } from "../records/panel-redaction.js";
import type { Run } from "./run-book.js";
import { showRun } from "./shown-run.js";

const MAX_FIELDS = 24;
const MAX_DEPTH = 3;
/** A UUID, a hash or a trace id differs in every run, and tells a reader nothing. */
const GENERATED_ID = /^(?=.*\d)[\da-z_-]{16,}$/i;
const URL_ORIGIN = /^https?:\/\/[^/]+(?=\/.)/;

export interface RunField {
  /** Its path, such as `request.url`. */
  key: string;
  /** Redacted, and still encoded. */
  value: unknown;
  /** The run around this one has the same. */
  isInherited: boolean;
  /** The start of the value, if it is the origin of a URL and every run of this name has the same. */
  sharedOrigin?: string;
}

/** What the runs of one name have under one key. */
interface Spread {
  first: unknown;
  runs: number;
  varies: boolean;
  origin: string | undefined;
}

interface Leaf {
  value: unknown;
  /** Equal for equal values. */
  identity: unknown;
  origin: string | undefined;
}

const leavesByFields = new WeakMap<object, Map<string, Leaf>>();

function addLeaves(leaves: Map<string, Leaf>, fields: object, path: string[]): void {
  for (const [key, value] of Object.entries(fields) as [string, unknown][]) {
    if (leaves.size >= MAX_FIELDS) return;
    const isPlain = isObject(value) && !Array.isArray(value) && !("$" in value);
    if (isPlain && path.length + 1 < MAX_DEPTH) addLeaves(leaves, value, [...path, key]);
    else {
      const origin = typeof value === "string" ? URL_ORIGIN.exec(value)?.[0] : undefined;
      leaves.set([...path, key].join("."), { value, identity: stringify(value), origin });
    }
  }
}

/** It describes the runs as they were when it was made, so each drawing makes its own. */
export class RunLabels {
  readonly #siblings = new Map<string, { runs: number; spreads: Map<string, Spread> }>();

  constructor(
    sources: Iterable<Source>,
    private readonly redaction: PanelRedaction,
  ) {
    for (const source of sources) for (const run of source.runs.all) this.#count(run, source);
  }

  #leavesOf(run: Run, source: Source): Map<string, Leaf> {
    const { extra } = showRun(run, source, this.redaction);
    if (!isObject(extra)) return new Map();
    let leaves = leavesByFields.get(extra);
    if (!leaves) {
      leavesByFields.set(extra, (leaves = new Map()));
      addLeaves(leaves, extra, []);
    }
    return leaves;
  }

  #count(run: Run, source: Source): void {
    const leaves = this.#leavesOf(run, source);
    if (!leaves.size) return;
    const siblings = this.#siblings.get(run.name) ?? {
      runs: 0,
      spreads: new Map<string, Spread>(),
    };
    this.#siblings.set(run.name, siblings);
    siblings.runs++;
    for (const [key, { identity, origin }] of leaves) {
      const spread = siblings.spreads.get(key);
      if (!spread) siblings.spreads.set(key, { first: identity, runs: 1, varies: false, origin });
      else {
        spread.runs++;
        spread.varies ||= identity !== spread.first;
        if (origin !== spread.origin) spread.origin = undefined;
      }
    }
  }

  /** The most telling first. */
  fieldsOf(run: Run, source: Source): RunField[] {
    const siblings = this.#siblings.get(run.name);
    const around = source.runs.get(run.scopes.at(-2)?.id);
    const inherited = around && this.#leavesOf(around, source);
    const ranked: [rank: number, field: RunField][] = [];
    for (const [key, { value, identity }] of this.#leavesOf(run, source)) {
      // A run with no records of its own has its fields from the runs inside it.
      const isInherited =
        around?.held?.from !== "inner records" && inherited?.get(key)?.identity === identity;
      const spread = siblings?.spreads.get(key);
      const varies = spread?.varies || spread?.runs !== siblings?.runs;
      const isId = typeof value === "string" && GENERATED_ID.test(value);
      const sharedOrigin = spread && spread.runs > 1 ? spread.origin : undefined;
      const rank = 4 * Number(isInherited) + 2 * Number(!varies) + Number(isId);
      ranked.push([rank, { key, value, isInherited, sharedOrigin }]);
    }
    return ranked.sort(([a], [b]) => a - b).map(([, field]) => field);
  }

  /** Its first message if it has no fields, and otherwise nothing. */
  messageOf(run: Run, source: Source): string {
    return showRun(run, source, this.redaction).message;
  }
}
