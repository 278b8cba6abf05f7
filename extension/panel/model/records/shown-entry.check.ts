// A test for the type checker, which nothing imports. Each marked line is a way to show or export a
// record without the panel's own redaction, and `npm run typecheck` fails if one of them compiles.
import type { RecordDetail } from "../../views/records/detail.js";
import type { COPY_FORMATS } from "../transfer/copy.js";
import { entryAsJson, exportEntries, textLine } from "../transfer/export.js";
import { type HeldEntry, toRecord } from "./entry.js";
import type { PanelRedaction } from "./panel-redaction.js";
import type { RecordStore } from "./record-store.js";
import type { Row } from "./record-view.js";

declare const held: HeldEntry;
declare const store: RecordStore;
declare const redaction: PanelRedaction;
declare const copy: typeof COPY_FORMATS;
declare const showDetails: typeof RecordDetail;
declare const showRow: (row: Row) => void;

// @ts-expect-error A held entry's values cannot be decoded.
toRecord(held);
// @ts-expect-error It cannot be a row of the list.
showRow({ entry: held, repeats: 1 });
// @ts-expect-error It cannot be shown in the details.
showDetails({ entry: held });
// @ts-expect-error It cannot be exported.
void exportEntries([held], "jsonl");
// @ts-expect-error It cannot be copied as text.
textLine(held);
// @ts-expect-error It cannot be copied as JSON.
entryAsJson(held);
// @ts-expect-error It cannot be copied with others.
copy.Markdown([held]);
// @ts-expect-error A store does not hand out what it holds.
void store.entries;
// @ts-expect-error A test that a store runs on its entries cannot read their text.
store.has(({ message }) => message === "");

// These are the ways that work.
toRecord(redaction.show(held));
void exportEntries(store.all(), "jsonl");
