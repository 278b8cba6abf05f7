// Takes records of the library to the panel, as the bridge does, with no port between them.
import { Source } from "../../extension/panel/model/page/source.js";
import { readOrigin, readRecord } from "../../extension/panel/model/records/entry.js";
import { encodeBatch } from "../../page-lib/bridge/encode.js";

/** What the page sends of one record. */
export function wireOf(record) {
  const [[text], [origin]] = encodeBatch([{ item: record }]);
  return { ...JSON.parse(text), ...origin };
}

/** The panel's entries for these records, numbered from 1. */
export const entriesOf = (records, source = new Source("s", "top")) =>
  records
    .map(wireOf)
    .map((json, at) =>
      Object.assign(readRecord(json, source, 0, readOrigin(json)), { id: at + 1 }),
    );
