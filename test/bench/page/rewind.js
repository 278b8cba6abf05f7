import { getLogger, Handler, JsonFormatter, reset, rewind } from "logtree";
import { INPUTS } from "./inputs.js";
import { fresh, race } from "./race.js";

const [{ make }] = Object.values(INPUTS);
const formatter = new JsonFormatter();

let last = "";
class Lines extends Handler {
  emit(record) {
    const line = formatter.format(record);
    // Reading the line's middle makes the engine finish building it.
    if (line.charCodeAt(line.length >> 1) && record.level < 40) last = line;
  }
}

function start(level, keeps) {
  reset();
  getLogger().setLevel(level);
  getLogger().addHandler(new Lines());
  if (keeps) rewind();
}

/** Nanoseconds for a call with three short fields. The rounds are too short to run out of time. */
export async function keptCalls() {
  const calls = 400;
  const log = getLogger("shop.cart");
  const contenders = {};
  let made = 0;
  for (const [name, level] of Object.entries({ emitted: "debug", kept: "warning" })) {
    const loop = await fresh(`(log, inputs) => {
      for (let n = 0; n < inputs.length; n++) log.debug(inputs[n][0], inputs[n][1]);
    }`);
    let inputs;
    contenders[name] = {
      before() {
        start(level, name === "kept");
        inputs = JSON.parse(JSON.stringify(Array.from({ length: calls }, () => make(made++))));
        for (const input of inputs.slice(0, 200)) log.warning(...input);
      },
      run: () => loop(log, inputs),
      check() {
        log.error("failed");
        const { message, extra } = JSON.parse(last);
        return message === inputs.at(-1)[0] && extra.password === "[redacted]";
      },
    };
  }
  return race(contenders, { calls, rounds: 101 });
}

/** The share of five seconds that a million hidden calls a second take. */
export async function floodShare(keeps) {
  start("warning", keeps);
  const loop = await fresh(`(log, from, to) => {
    for (let n = from; n < to; n++) log.debug("moved", { n, x: 4, state: "drag" });
  }`);
  const log = getLogger("shop.cart");
  const began = performance.now();
  let busy = 0;
  for (let done = 0; done < 5e6;) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    const now = performance.now();
    const due = Math.min(5e6, Math.round((now - began) * 1000));
    loop(log, done, due);
    busy += performance.now() - now;
    done = due;
  }
  return busy / (performance.now() - began);
}
