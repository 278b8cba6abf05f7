import type { RecordFormatter } from "../types/handler.js";
import { Formatter } from "./formatter.js";

const LINE = "%(asctime)s %(levelname)s %(name)s: %(message)s";

/** The text of streams and files that were given no formatter. It leaves nothing out. */
export function defaultFormatter(line = LINE): RecordFormatter {
  const plain = new Formatter({ format: line });
  const withFields = new Formatter({ format: `${line} %(extra)s` });
  return {
    format: (record) => (Object.keys(record.extra).length ? withFields : plain).format(record),
  };
}
