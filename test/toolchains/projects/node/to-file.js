const fs = require("node:fs");
const { getLogger, shutdown, StreamHandler } = require("logtree");

const log = getLogger("shop");
log.warning("started", { id: 7 });

log.addHandler(new StreamHandler(fs.createWriteStream("app.log")));
for (let n = 0; n < 5000; n++) log.warning("line %d", n);
shutdown().then(() => {
  console.log("%d lines", fs.readFileSync("app.log", "utf8").trimEnd().split("\n").length);
  process.exit();
});
