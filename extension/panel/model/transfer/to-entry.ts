// From a draft to an entry, through the very steps that redact a log call.
import { type Layout, moveOrder } from "../../../../shared/call-order.js";
import { INFO, nameOfLevel, STANDARD_LEVELS } from "../../../../shared/levels.js";
import type { CallSite, LogRecord } from "../../../../shared/record.js";
import { redactName } from "../../../../shared/redaction/keys.js";
import { defaultPolicy, type Policy, revisePolicy } from "../../../../shared/redaction/policy.js";
import { detach } from "../../../../shared/snapshot/primitives.js";
import { remakeRecord } from "../../../../shared/snapshot/seal.js";
import { snapshot } from "../../../../shared/snapshot/snapshot.js";
import { startWalk } from "../../../../shared/snapshot/walk.js";
import { encodeValue } from "../../../../shared/value-codec.js";
import type { Source } from "../page/source.js";
import { type HeldEntry, makeNote, readRecord } from "../records/entry.js";
import { readLayout } from "../records/read-layout.js";
import { bag, count } from "../untrusted.js";
import type { Draft } from "./draft.js";

/** Wider than a log call's, since an app may have raised its own. */
const LIMITS = { depth: 100, width: 100_000, string: 900_000, work: 20_000_000 };

/** `bytes` is the most that a frozen snapshot could hold. An entry is measured as its JSON text. */
const BYTES_PER_CHARACTER = 7;

/** `keys` and `literals` are those added in the panel. */
export const policyForFiles = (keys: string[] = [], literals: string[] = []): Policy =>
  revisePolicy(defaultPolicy(), { keys, literals, limits: LIMITS });

/** Today's rules may redact more of the message than those of the export did. */
function layoutFor(draft: Draft, record: LogRecord, policy: Policy): Layout {
  const { order, groups, opens, ...flags } = readLayout(
    draft.layout,
    draft.message,
    encodeValue(record.extra),
  );
  return {
    ...flags,
    order: order && moveOrder(order, draft.message, record),
    groups: groups?.map((id) => redactName(id, policy)),
    opens: opens && redactName(opens, policy),
  };
}

export function toEntry(draft: Draft, time: number, source: Source, policy: Policy): HeldEntry {
  const level = count(draft.level ?? INFO);
  const levelName = redactName(
    detach(draft.levelName || nameOfLevel(level, STANDARD_LEVELS)),
    policy,
  );
  const heading = { name: detach(draft.name ?? ""), level, levelName, time };
  const { record, bytes } = remakeRecord(heading, draft, policy);
  if (draft.note) return makeNote(draft.note, source, record.message, time);
  const redact = (value: unknown): unknown => value && snapshot(value, startWalk(policy));
  const json = {
    name: record.name,
    level,
    levelName,
    time,
    message: record.message,
    extra: encodeValue(record.extra),
    args: encodeValue(record.args),
    error: record.error && encodeValue(record.error),
    scopes: redact(draft.scopes),
    location: redact(draft.location),
    route: redact(draft.route),
    rewound: draft.rewound,
    layout: draft.layout && layoutFor(draft, record, policy),
  };
  const entry = readRecord(json, source, Math.ceil(bytes / BYTES_PER_CHARACTER));
  // Only a file may say this of its own places. A page's are mapped here.
  if (entry.location && bag(draft.location).isMapped === true)
    entry.location = { ...entry.location, isMapped: true } as CallSite;
  return entry;
}
