import * as logtape from "@logtape/logtape";
import {
  CREDIT_CARD_NUMBER_PATTERN,
  JWT_PATTERN,
  redactByField,
  redactByPattern,
} from "@logtape/redaction";
import { configureRedaction, getLogger, Handler, JsonFormatter, reset } from "logtree";
import pino from "pino";
import { Logger as Tslog } from "tslog";
import { fresh, race } from "./race.js";

const POOL = 8192;
const word = () => Math.random().toString(36).slice(2, 10).padEnd(8, "x");
/** Through JSON, so that the strings are flat as an app's would be. */
const pool = (make) => JSON.parse(JSON.stringify(Array.from({ length: POOL }, (_, n) => make(n))));
const inputs = {
  messages: pool(
    (n) => `${["order placed", "cart updated for visitor", "payment took"][n % 3]} ${n}`,
  ),
  users: pool(() => `user-${word()}`),
  secrets: pool(() => word() + word()),
};

/** `key` names the third field: with `password`, every record holds a secret. */
export async function jsonLines(key) {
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
  const logtree = (enabled) => () => {
    reset();
    if (!enabled) configureRedaction({ enabled });
    getLogger().setLevel("info");
    getLogger().addHandler(new Lines());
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
  for (const [name, { log, before, isFieldsFirst, redacts }] of Object.entries(entries)) {
    const args = [
      `messages[n % ${POOL}]`,
      `{ orderId: n, user: users[n % ${POOL}], ${key}: secrets[n % ${POOL}] }`,
    ];
    const loop = await fresh(`(log, { messages, users, secrets }) => (calls) => {
      for (let n = 0; n < calls; n++) log.info(${isFieldsFirst ? args.reverse() : args});
    }`);
    contenders[name] = {
      before: () => (before?.(), (lines = 0)),
      run: loop(log, inputs),
      check(calls) {
        const [message, user, secret] = Object.values(inputs).map((values) =>
          last.includes(values[(calls - 1) % POOL]),
        );
        return (
          lines === calls &&
          JSON.parse(last) &&
          message &&
          user &&
          secret !== (!!redacts && key === "password")
        );
      },
    };
  }
  return race(contenders, { calls: 10_000, rounds: 101 });
}
