// The steps from a log call to a record: read the arguments, copy and format them, and seal the result.
import type { Fields } from "../../shared/record.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { addBoundFields } from "../../shared/snapshot/fields.js";
import { type Content, type Heading, type SealedRecord, seal } from "../../shared/snapshot/seal.js";
import type { Serializers } from "../../shared/snapshot/serializers.js";
import { standInFor } from "../../shared/snapshot/stand-ins.js";
import { holdBack, sharedWalkAfter, startWalk, type Walk } from "../../shared/snapshot/walk.js";
import type { Call, Reading } from "../types/call.js";
import { evaluateMessage, readCall } from "./arguments.js";
import { compose } from "./message.js";

function copyCall(
  call: Call,
  bound: readonly (Fields | undefined)[],
  walk: Walk,
  serializers?: Serializers,
): Content {
  const extra = {};
  for (let at = 0; at < bound.length; at++) {
    const held = holdBack(walk, bound.length - at + call.parts.length + call.leftOver.length);
    addBoundFields(extra, bound[at], walk, serializers);
    walk.work += held;
  }
  return compose(call, extra, walk, serializers);
}

/** `values` is the call's own list, and is changed. */
export function createRecord(
  heading: Heading,
  values: unknown[],
  bound: readonly (Fields | undefined)[],
  policy: Policy,
  { serializers, read = readCall }: Reading,
): SealedRecord {
  // A signal is a function too, but calling it as a lazy message would subscribe the running effect.
  if (typeof values[0] === "function") values[0] = standInFor(values[0], policy);
  evaluateMessage(values);
  for (let at = 0; at < values.length; at++) values[at] = standInFor(values[at], policy);
  const call = read(values);
  const walk = startWalk(policy);
  const content = copyCall(call, bound, walk, serializers);
  const again = sharedWalkAfter(walk);
  return again
    ? seal(again, copyCall(call, bound, again, serializers), heading)
    : seal(walk, content, heading);
}
