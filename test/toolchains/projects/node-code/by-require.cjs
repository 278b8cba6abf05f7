console.log(require("logtree"));
