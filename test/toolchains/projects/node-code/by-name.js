import * as logtree from "logtree";

console.log(logtree);
