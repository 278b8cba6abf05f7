import { diag, trace } from "@opentelemetry/api";
import "../built/opentelemetry.js";
import { collect, report } from "./support.js";

collect();
diag.verbose("fine print");
// The second one is refused.
trace.setGlobalTracerProvider({});
trace.setGlobalTracerProvider({});
report();
