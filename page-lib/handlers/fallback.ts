import type { LogRecord } from "../../shared/record.js";
import { Handler } from "../core/handler.js";
import { printRecord } from "./console-output.js";

/**
 * Takes the records that meet no other handler. It is in every app's bundle, and has no options, so
 * it leaves out the code with which `ConsoleHandler` checks them.
 */
export class FallbackHandler extends Handler {
  override name = "ConsoleHandler";

  emit(record: LogRecord): void {
    printRecord(record, this, true);
  }
}
