import * as logtree from "./node_modules/logtree/dist/lib/index.js";

console.log(logtree);
