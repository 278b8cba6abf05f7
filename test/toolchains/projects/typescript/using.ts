import { captureLogs } from "logtree/testing";

export function count(): number {
  using logs = captureLogs();
  return logs.records.length;
}
