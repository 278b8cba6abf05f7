import * as logtape from "@logtape/logtape";
import loglevel from "loglevel";
import { getLogger, Handler, reset, scope } from "logtree";
import pino from "pino";
import { Logger as Tslog } from "tslog";
import { fresh, race } from "./race.js";

const SITES = 8;
const IN_SCOPE = "Logtree, in a scope with levels";

/** Eight call sites in rotation. In one loop by itself, the compiler deletes an empty method's call. */
const rotating = `(log) => {
  const sites = [${Array.from({ length: SITES }, (_, site) => `(n) => { log.debug("site ${site}: %d", n); }`)}];
  return (calls) => { for (let n = 0; n < calls; n++) sites[n % ${SITES}](n); };
}`;
const inlined = `(log) => (calls) => { for (let n = 0; n < calls; n++) log.debug("step %d", n); }`;

export async function disabledCalls(shape) {
  let emitted = 0;
  const emit = () => void emitted++;
  reset();
  getLogger().addHandler(Object.assign(new (class extends Handler {})(), { emit }));
  logtape.configureSync({
    reset: true,
    sinks: { emit },
    loggers: [
      { category: "a", lowestLevel: "warning", sinks: ["emit"] },
      { category: ["logtape", "meta"], sinks: [], lowestLevel: "fatal" },
    ],
  });
  const level = loglevel.getLogger("a");
  level.methodFactory = () => emit;
  level.setLevel("warn", false);
  const loggers = {
    "empty method": { debug() {}, error: emit },
    "Logtree, depth 3": getLogger("a.b.c"),
    "Logtree, depth 20": getLogger(Array(20).fill("a").join(".")),
    [IN_SCOPE]: getLogger("a.b.scoped"),
    pino: pino({ level: "warn", browser: { write: emit } })
      .child({})
      .child({}),
    loglevel: level,
    tslog: new Tslog({ type: "hidden", minLevel: 4, attachedTransports: [emit] }),
    LogTape: logtape.getLogger(["a", "b", "c"]),
  };
  const contenders = {};
  for (const [name, log] of Object.entries(loggers)) {
    const loop = (await fresh(shape === "inlined" ? inlined : rotating))(log);
    const levels = { other: "debug", a: "info" };
    const run = name === IN_SCOPE ? (calls) => scope("job", { levels }, () => loop(calls)) : loop;
    // Nothing came out, though the logger is alive.
    const check = () => emitted === 0 && (log.error("alive"), emitted === 1);
    contenders[name] = { before: () => (emitted = 0), run, check };
  }
  return race(contenders, { calls: 2e6 });
}
