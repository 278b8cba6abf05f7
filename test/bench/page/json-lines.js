import * as logtape from "@logtape/logtape";
import {
  CREDIT_CARD_NUMBER_PATTERN,
  JWT_PATTERN,
  redactByField,
  redactByPattern,
} from "@logtape/redaction";
import {
  configureRedaction,
  getLogger,
  Handler,
  JsonFormatter,
  makeRecord,
  registerSecret,
  reset,
} from "logtree";
import pino from "pino";
import { Logger as Tslog } from "tslog";
import { INPUTS } from "./inputs.js";
import { fresh, race } from "./race.js";

export const lineCases = () => Object.entries(INPUTS).map(([title, { target }]) => [title, target]);

/** Nanoseconds from a log call to its JSON line. With `registered`, so many secrets are known. */
export async function jsonLines(title, registered) {
  const { make, calls } = INPUTS[title];
  const secrets = Array.from({ length: registered ?? 0 }, () => `sk_${crypto.randomUUID()}`);
  let lines = 0;
  let last = "";
  // Reading the line's middle makes the engine finish building it.
  const write = (line) => {
    lines += Number(line.charCodeAt(line.length >> 1) > 0);
    last = line;
  };
  const writeObject = (object) => write(JSON.stringify(object));

  const formatter = new JsonFormatter();
  class Lines extends Handler {
    emit(record) {
      write(formatter.format(record));
    }
  }
  reset();
  secrets.forEach(registerSecret);
  getLogger().setLevel("info");
  getLogger().addHandler(new Lines());
  const logtree = (enabled) => () => {
    configureRedaction({ enabled });
    // A new policy knows no keys yet, where a running page has long known them.
    for (let n = 0; n < Math.min(calls, 200); n++) makeRecord({ extra: make(n)[1] });
  };
  const masked = redactByPattern(logtape.getJsonLinesFormatter(), [
    JWT_PATTERN,
    CREDIT_CARD_NUMBER_PATTERN,
  ]);
  logtape.configureSync({
    reset: true,
    sinks: { out: redactByField((record) => write(masked(record))) },
    loggers: [
      { category: "shop", lowestLevel: "info", sinks: ["out"] },
      { category: ["logtape", "meta"], sinks: [], lowestLevel: "fatal" },
    ],
  });
  const tslog = new Tslog({
    type: "hidden",
    name: "shop.cart",
    stack: { capture: "off" },
    mask: { keys: ["password"] },
  });
  tslog.attachTransport({ format: "json", write: (_, line) => write(line) });
  const makePino = (options) =>
    pino({ browser: { write: writeObject }, ...options }).child({ name: "shop.cart" });

  const entries = {
    "Logtree, all redaction": { log: getLogger("shop.cart"), before: logtree(true), redacts: true },
    "Logtree, no redaction": { log: getLogger("shop.cart"), before: logtree(false) },
    "pino, one key": {
      log: makePino({ redact: ["password"] }),
      isFieldsFirst: true,
      redacts: true,
    },
    "pino, no redaction": { log: makePino(), isFieldsFirst: true },
    "tslog, one key": { log: tslog, isFieldsFirst: true, redacts: true },
    "LogTape, fields and two patterns": { log: logtape.getLogger(["shop", "cart"]), redacts: true },
  };
  const contenders = {};
  let made = 0;
  for (const [name, { log, before, isFieldsFirst, redacts }] of Object.entries(entries)) {
    if (registered && name !== "Logtree, all redaction") continue;
    const args =
      make(0).length === 1 ? "message" : isFieldsFirst ? "fields, message" : "message, fields";
    const loop = await fresh(`(log, inputs) => {
      for (let n = 0; n < inputs.length; n++) { const [message, fields] = inputs[n]; log.info(${args}); }
    }`);
    let inputs;
    contenders[name] = {
      before() {
        before?.();
        // Through JSON, so that the strings are flat as an app's would be.
        inputs = JSON.parse(JSON.stringify(Array.from({ length: calls }, () => make(made++))));
        lines = 0;
      },
      run: () => loop(log, inputs),
      check() {
        const [message, { password } = {}] = inputs.at(-1);
        const isHidden = !password || last.includes(password) !== !!redacts;
        return (
          lines === calls && JSON.parse(last) && last.includes(message.slice(0, 10)) && isHidden
        );
      },
    };
  }
  return race(contenders, { calls, rounds: 21 });
}
