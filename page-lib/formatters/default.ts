import type { LogRecord } from "../../shared/record.js";
import { fieldsAfterMessage, messageInOrder } from "../../shared/record-text.js";
import { layoutOf } from "../core/record-notes.js";
import type { RecordFormatter } from "../types/handler.js";
import { Formatter } from "./formatter.js";

const LINE = "%(asctime)s %(levelname)s %(name)s: %(message)s";

/** The record with its values written into the message, so that no field is printed twice. */
function flatten(record: LogRecord): LogRecord {
  const order = layoutOf(record)?.order;
  if (!order) return record;
  const message = messageInOrder(record, order);
  return { ...record, message, args: [], extra: fieldsAfterMessage(record, order) };
}

/** The text of streams and files that were given no formatter. It leaves nothing out. */
export function defaultFormatter(line = LINE): RecordFormatter {
  const plain = new Formatter({ format: line });
  const withFields = new Formatter({ format: `${line} %(extra)s` });
  return {
    format(given) {
      const record = flatten(given);
      return (Object.keys(record.extra).length ? withFields : plain).format(record);
    },
  };
}
