import { consola } from "consola";
import "../built/consola.js";
import { collect, PASSWORD, report } from "./support.js";

collect();
consola.withTag("db").withTag("pool").success("got %d", 3, { password: PASSWORD });
consola.fatal(new TypeError("boom"));
consola.warn(function dump() {});
consola.trace("fine print");
report();
