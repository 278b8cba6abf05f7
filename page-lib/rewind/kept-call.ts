import { nameOfLevel } from "../../shared/levels.js";
import type { CallSite, Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import { hideRepeats } from "../../shared/snapshot/seal.js";
import { redactRecord } from "../core/make-record.js";
import { carryNotes, withNotes } from "../core/record-notes.js";
import { flow, state } from "../core/state.js";
import { createRecord } from "../record/create.js";
import type { Binding } from "../types/call.js";
import type { KeptCall } from "../types/rewind.js";
import type { LoggerNode } from "../types/tree.js";
import { keepValues, type KeptValues, possibleSecretsIn, withShortStrings } from "./kept-values.js";

const MAX_ARGUMENTS = 12;
const CALL_BYTES = 250;
const LAZY = "[lazy message, not evaluated]";

/** A lazy message may end in a label such as "password:", which would name a bare value after it. */
const withoutBareValue = (value: unknown): unknown =>
  typeof value === "string" || typeof value === "number" ? "[not kept]" : value;

/**
 * A call that a level hid. Few are ever asked for, so redaction waits until then; meanwhile the
 * values are private, and `toRecord` is the only way to them.
 */
export class CopiedCall implements KeptCall {
  readonly id = ++state.keeping.kept;
  readonly scopes: readonly ScopeRef[] | undefined;
  readonly bytes: number;
  after = 0;
  isSent = false;
  readonly #policy = state.policy;
  /** The call's arguments, and after them the fields of its scope and its logger. */
  readonly #kept: KeptValues;
  readonly #argumentCount: number;
  /** The binding without its fields, because those are the app's live objects. */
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
    const { fields, serializers, read, translate, echoed, layout = state.inGroups } = binding;
    const isLazy = typeof args[0] === "function" && !translate;
    const values = isLazy ? args.map(withoutBareValue) : args.slice();
    if (isLazy) values[0] = LAZY;
    const isCut = values.length > MAX_ARGUMENTS;
    if (isCut) values.splice(MAX_ARGUMENTS, Infinity, "[further values not kept]");
    this.#argumentCount = values.length;
    if (scope) values.push(...scope.fields);
    if (fields.length) values.push(...fields);
    this.#kept = keepValues(values, this.#policy);
    this.#kept.hasUnreadPart ||= isCut || (isLazy && args.length > 1);
    if (location || serializers || read || translate || echoed || layout)
      this.#binding = { location, serializers, read, translate, echoed, layout };
    this.scopes = scope?.path;
    this.bytes = CALL_BYTES + this.#kept.bytes;
  }

  toRecord(): LogRecord {
    const { node, level, time, scopes } = this;
    const binding = this.#binding ?? {};
    const { location, translate, echoed } = binding;
    const levelName = nameOfLevel(level, state.levels);
    const scope = scopes?.at(-1);
    const heading = { name: node.name, level, levelName, time, scope, location, rewound: true };
    const { values, secrets, hasUnreadPart } = this.#kept;
    const args = values.slice(0, this.#argumentCount);
    const fields = values.slice(this.#argumentCount) as Fields[];
    const policy = withShortStrings(this.#policy);
    const first = createRecord(heading, translate?.(args) ?? args, fields, policy, binding);
    const hidden = [...secrets, ...(hasUnreadPart ? possibleSecretsIn(first.record, policy) : [])];
    const sealed = hidden.length ? hideRepeats(first, policy, hidden) : first;
    const made = withNotes(sealed, binding.layout);
    if (echoed) state.echoes.add(made);
    if (this.#policy === state.policy) return made;
    const record = redactRecord(made, state.policy);
    carryNotes(made, record);
    return record;
  }
}
