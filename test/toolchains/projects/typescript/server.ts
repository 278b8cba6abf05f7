// Needs neither the DOM's types nor Node's.
import { getLogger, Handler, type LogRecord, override, scope, scoped } from "logtree";
import { configure } from "logtree/config";
import { FileHandler } from "logtree/files";
import { HttpHandler } from "logtree/remote";
import { captureLogs } from "logtree/testing";
import logtree, { type LogtreePluginOptions } from "logtree/vite";

class Last extends Handler {
  record?: LogRecord;
  emit(record: LogRecord): void {
    this.record = record;
  }
}

export const log = getLogger("shop");
export const handlers = [
  new Last(),
  new FileHandler({ filename: "shop.log" }),
  new HttpHandler({ url: "/logs" }),
];
export const quiet = override(log, { level: "error", handler: handlers[0] });
export const logs = captureLogs({ logger: log });
export const total: number = scope("checkout", () => 1) + scoped("tax")((rate: number) => rate)(2);
configure({ version: 1 });

const options: LogtreePluginOptions = { dependencies: true };
export const pluginName: string = logtree(options).name;

// @ts-expect-error The types are real, not `any`.
log.setLevel({});
