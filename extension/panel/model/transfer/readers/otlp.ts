// The JSON encoding of OTLP logs: a request's body, or a line of the Collector's file exporter.
import { CRITICAL, TRACE } from "../../../../../shared/levels.js";
import { type Bag, errorFields, errorFrom, toText } from "../../../../../shared/values.js";
import { bag, count, list, text } from "../../untrusted.js";
import type { Draft } from "../draft.js";
import { errorFromText } from "../values/error.js";
import { isBag, numberIn } from "../values/json.js";
import { type DraftLevel, readLevel } from "../values/level.js";

const MAX_DEPTH = 100;

const bagsIn = (json: unknown): Bag[] => list(json, bag, Infinity);

function anyValue(json: unknown, depth = 0): unknown {
  if (!isBag(json) || depth > MAX_DEPTH) return json;
  const { arrayValue, kvlistValue, intValue } = json;
  if (arrayValue) return bagsIn(bag(arrayValue).values).map((item) => anyValue(item, depth + 1));
  if (kvlistValue) return keyValues(bag(kvlistValue).values, depth + 1);
  if (typeof intValue === "string" && Number.isSafeInteger(Number(intValue)))
    return Number(intValue);
  return Object.values(json)[0] ?? null;
}

const keyValues = (json: unknown, depth = 0): Bag =>
  Object.fromEntries(bagsIn(json).map(({ key, value }) => [text(key), anyValue(value, depth)]));

/** Each standard level has four severities: DEBUG is 5 to 8, and INFO 9 to 12. */
function levelOf({ severityNumber, severityText }: Bag): DraftLevel {
  const named = readLevel(severityText ?? /[A-Z]+(?=\d?$)/.exec(text(severityNumber))?.[0]);
  const severity = count(numberIn(severityNumber));
  if (!severity) return named;
  const level = severity < 5 ? TRACE : Math.min(CRITICAL, Math.ceil((severity - 1) * 2.5));
  const standard = level === TRACE ? TRACE : level - (level % 10);
  return named.levelName ? { level, levelName: named.levelName } : { level: standard };
}

function errorOf(name: unknown, message: unknown, stack: unknown): Error | undefined {
  if (name === undefined && message === undefined && stack === undefined) return undefined;
  const written = stack === undefined ? {} : errorFields(errorFromText(toText(stack)));
  return errorFrom({ ...written, ...(!!name && { name }), ...(!!message && { message }) });
}

function readLogRecord(record: Bag, name: string, resource: Bag): Draft {
  const { timeUnixNano, observedTimeUnixNano, traceId, spanId, eventName } = record;
  const {
    "exception.type": type,
    "exception.message": message,
    "exception.stacktrace": stack,
    "logtree.scope.name": scope,
    "logtree.scope.id": id,
    "logtree.rewound": rewound,
    ...attributes
  } = keyValues(record.attributes);
  const body = anyValue(record.body) ?? "";
  return {
    format: "OTLP",
    time: Number(timeUnixNano) ? timeUnixNano : observedTimeUnixNano,
    name,
    ...levelOf(record),
    message: typeof body === "object" ? "" : toText(body),
    args: typeof body === "object" ? [body] : undefined,
    extra: {
      ...(!!traceId && { traceId }),
      ...(!!spanId && { spanId }),
      ...(!!eventName && { eventName }),
      ...(Object.keys(resource).length > 0 && { resource }),
      ...attributes,
    },
    rewound,
    error: errorOf(type, message, stack),
    scopes: scope ? [{ name: scope, id }] : undefined,
    location: {
      file: attributes["code.file.path"] ?? attributes["code.filepath"],
      line: attributes["code.line.number"] ?? attributes["code.lineno"],
      function: attributes["code.function.name"] ?? attributes["code.function"],
    },
  };
}

function* readResources(resourceLogs: Bag[]): Generator<Draft> {
  for (const { resource, scopeLogs } of resourceLogs) {
    const attributes = keyValues(bag(resource).attributes);
    for (const { scope, logRecords } of bagsIn(scopeLogs)) {
      const name = text(bag(scope).name) || text(attributes["service.name"]);
      for (const record of bagsIn(logRecords)) yield readLogRecord(record, name, attributes);
    }
  }
}

export function readOtlp(json: Bag): Iterable<Draft> | undefined {
  const resourceLogs = bagsIn(json.resourceLogs);
  const hasRecords = resourceLogs.some(({ scopeLogs }) =>
    bagsIn(scopeLogs).some(({ logRecords }) => Array.isArray(logRecords) && logRecords.length),
  );
  return hasRecords ? readResources(resourceLogs) : undefined;
}
