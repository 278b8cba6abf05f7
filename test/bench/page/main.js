import * as logtree from "logtree";
import { awaits } from "./awaits.js";
import { disabledCalls } from "./disabled.js";
import { appends } from "./files.js";
import { jsonLines, lineCases } from "./json-lines.js";
import { longStrings } from "./long-strings.js";
import { floodShare, keptCalls } from "./rewind.js";

Object.assign(window, {
  logtree,
  bench: {
    awaits,
    disabledCalls,
    appends,
    jsonLines,
    lineCases,
    longStrings,
    keptCalls,
    floodShare,
  },
});
