import { flush, getLogger, reset } from "logtree";
import { FileHandler, listLogFiles } from "logtree/files";
import { median } from "./race.js";

/** Milliseconds from a log call until it is on disk, at several sizes of the file in MB. */
export async function appends() {
  reset();
  const log = getLogger("files");
  log.addHandler(new FileHandler({ filename: "bench.log" }));
  const results = {};
  for (const megabytes of [0, 5, 50]) {
    while (((await listLogFiles())[0]?.size ?? 0) < megabytes * 1e6) {
      for (let n = 0; n < 130; n++) log.error("a line of text. ".repeat(64));
      await flush();
    }
    const times = [];
    for (let n = 0; n < 41; n++) {
      const start = performance.now();
      log.error("line %d", n);
      await flush();
      times.push(performance.now() - start);
    }
    results[megabytes] = median(times);
  }
  return results;
}
