import { captureDebug, setLevels } from "logtree";
import "./collect.js";

const { default: debug } = await import(process.argv[2]);
const early = debug("early");
captureDebug(debug);
debug.formatters.u = (text) => text.toUpperCase();

early("hidden");
setLevels("early=debug");
early("%c%u %o", "color: red", "got", { password: "sesame" });
debug.enable("app*,-app:noisy");
const db = debug("app:db");
db(new TypeError("boom"));
debug("app:noisy")("skipped");
debug.disable();
db("disabled");
