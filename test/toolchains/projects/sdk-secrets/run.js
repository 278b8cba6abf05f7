// Makes each call with and without its secret, logs what came back, and saves the records as text.
//
// A file in calls/ exports its calls by name. Each has:
//   secret  the text to plant
//   keeps   texts that must still be in the record once the secret has gone
//   run     makes the call, with the secret or with none, and gives what an app would log
import { readdirSync, writeFileSync } from "node:fs";
import { inspect } from "node:util";
import { configureRedaction, getLogger, Handler, JsonFormatter, reset, rewind } from "logtree";
import { stopServer } from "./server.js";

const WHOLE = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: 200 };

/** An app logs a value as an argument, or as a field. */
const STYLES = [(value) => ["failed", value], (value) => ["failed", { result: value }]];

function recordsOf(value, { enabled = true, isRewound = false } = {}) {
  reset();
  configureRedaction({ enabled });
  const records = [];
  const log = getLogger("app");
  log.addHandler(
    new (class extends Handler {
      emit = (record) => records.push(record);
    })(),
  );
  if (isRewound) rewind();
  for (const style of STYLES) log[isRewound ? "debug" : "error"](...style(value));
  log.error("the end");
  return records.slice(0, -1);
}

/** All that a handler could read, beside the time. */
function textOf(records) {
  const timeless = records.map((record) => ({ ...record, time: 0 }));
  const lines = timeless.map((record) => new JsonFormatter().format(record));
  return [inspect(timeless, WHOLE), ...lines].join("\n");
}

const results = {};
for (const file of readdirSync("calls")) {
  const { default: calls } = await import(`./calls/${file}`);
  results[file] = [];
  for (const [name, { secret, keeps, run }] of Object.entries(calls)) {
    const [planted, harmless] = [await run(secret), await run(undefined)];
    const rewound = recordsOf(planted, { isRewound: true });
    results[file].push({
      name,
      secret,
      keeps,
      planted: {
        unredacted: textOf(recordsOf(planted, { enabled: false })),
        live: textOf(recordsOf(planted)),
        rewound: textOf(rewound),
        rewoundFlags: rewound.map((record) => record.rewound),
      },
      harmless: {
        unredacted: textOf(recordsOf(harmless, { enabled: false })),
        live: textOf(recordsOf(harmless)),
      },
    });
  }
}
stopServer();
writeFileSync("results.json", JSON.stringify(results));
