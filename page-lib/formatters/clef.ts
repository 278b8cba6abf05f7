import { stringify } from "../../shared/json.js";
import type { LogRecord } from "../../shared/record.js";
import { errorToText, messageWithArgs } from "../../shared/record-text.js";
import { put, toPlain } from "../../shared/values.js";
import { keepMessageParts } from "../core/record-notes.js";
import type { RecordFormatter } from "../types/handler.js";
import { templateOf } from "./message-template.js";
import { traceOf } from "./trace.js";
import { wellFormedJson } from "./well-formed.js";

/** Serilog's names, for each ten of level. */
const LEVELS = ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"];

/** The Compact Log Event Format, which Seq reads. */
export class ClefFormatter implements RecordFormatter {
  readonly contentType: string = "application/vnd.serilog.clef";

  constructor() {
    keepMessageParts();
  }

  format(record: LogRecord): string {
    const { time, level, error, name, scope, extra } = record;
    const { traceId, spanId } = traceOf(extra);
    const own = {
      SourceContext: name,
      ...(scope && { Scope: scope.name, ScopeId: scope.id }),
      ...(record.rewound && { Rewound: true }),
    };
    const { template, values } = templateOf(record, (field) => !Object.hasOwn(own, field)) ?? {};
    const event = {
      "@t": new Date(time).toISOString(),
      "@m": messageWithArgs(record),
      "@mt": template,
      "@l": LEVELS[Math.min(5, Math.floor(level / 10))],
      "@x": error && errorToText(error),
      "@tr": traceId,
      "@sp": spanId,
      ...own,
      ...values,
    };
    for (const [key, value] of Object.entries(extra)) {
      let free = key.startsWith("@") ? `@${key}` : key;
      while (Object.hasOwn(event, free)) free += "_";
      put(event, free, toPlain(value));
    }
    return wellFormedJson(stringify(event));
  }
}
