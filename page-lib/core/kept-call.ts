import { nameOfLevel } from "../../shared/levels.js";
import type { CallSite, Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import { type Policy, revisePolicy } from "../../shared/redaction/policy.js";
import { createRecord } from "../record/create.js";
import { type Copying, inertCopy, KEPT_STRING } from "../record/inert-copy.js";
import type { Binding } from "./dispatch.js";
import { redactRecord } from "./make-record.js";
import { withNotes } from "./record-notes.js";
import { flow, state } from "./state.js";
import type { LoggerNode } from "./tree.js";

const MAX_ARGUMENTS = 12;
const CALL_BYTES = 250;
const LAZY = "[lazy message, not evaluated]";

const shortPolicies = new WeakMap<Policy, Policy>();

function withShortStrings(policy: Policy): Policy {
  const limits = { ...policy.limits, string: Math.min(policy.limits.string, KEPT_STRING) };
  const short = shortPolicies.get(policy) ?? revisePolicy(policy, { limits });
  shortPolicies.set(policy, short);
  return short;
}

/**
 * A call that a level hid. Few are ever asked for, so redaction waits until then; meanwhile the
 * values are private, and `toRecord` is the only way to them.
 */
export class KeptCall {
  /** Rises in the order of the calls. */
  readonly id = ++state.keeping.kept;
  readonly scopes: readonly ScopeRef[] | undefined;
  readonly bytes: number;
  /** The number of the bridge's last entry at the time, which places it among the records. */
  after = 0;
  /** Whether `rewind` has sent it on. */
  isSent = false;
  readonly #policy = state.policy;
  readonly #values: unknown[] = [];
  readonly #fields: Fields[] = [];
  /** Without its fields, which are the app's live objects. */
  readonly #binding: Omit<Binding, "fields" | "skip"> | undefined;

  constructor(
    readonly node: LoggerNode,
    readonly level: number,
    readonly time: number,
    args: unknown[],
    binding: Binding,
    location?: CallSite | null,
  ) {
    const { scope } = flow;
    const { fields, serializers, read, translate, echoed } = binding;
    const copying: Copying = { policy: this.#policy, bytes: CALL_BYTES, end: 0 };
    for (let at = 0; at < args.length && at < MAX_ARGUMENTS; at++)
      this.#values.push(inertCopy(args[at], copying));
    if (args.length > MAX_ARGUMENTS) this.#values.push("[further values not kept]");
    if (typeof args[0] === "function" && !translate) this.#values[0] = LAZY;
    if (scope)
      for (const each of scope.fields) this.#fields.push(inertCopy(each, copying) as Fields);
    for (const each of fields) this.#fields.push(inertCopy(each, copying) as Fields);
    if (location || serializers || read || translate || echoed)
      this.#binding = { location, serializers, read, translate, echoed };
    this.scopes = scope?.path;
    this.bytes = copying.bytes;
  }

  /** Redacted by the rules of the time of the call, and by those of now. */
  toRecord(): LogRecord {
    const { node, level, time, scopes } = this;
    const binding = this.#binding ?? {};
    const { location, translate, echoed } = binding;
    const levelName = nameOfLevel(level, state.levels);
    const scope = scopes?.at(-1);
    const heading = { name: node.name, level, levelName, time, scope, location, rewound: true };
    const values = translate?.([...this.#values]) ?? [...this.#values];
    const policy = withShortStrings(this.#policy);
    const made = withNotes(createRecord(heading, values, this.#fields, policy, binding));
    const record = this.#policy === state.policy ? made : redactRecord(made, state.policy);
    if (echoed) state.echoes.add(record);
    return record;
  }
}
