import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import * as Sentry from "@sentry/browser";
import { getLogger } from "logtree";
import { listen } from "./listen.js";
import { PASSWORD, report } from "./support.js";

const events = [];
const server = createServer(async (request, response) => {
  const [, header, item] = (await text(request)).split("\n").map((line) => JSON.parse(line));
  if (header.type === "event") events.push(item);
  response.end("{}");
});
globalThis.dsn = `http://public@${await listen(server)}/1`;
await import("../built/sentry.js");

const log = getLogger("shop");
log.info("paying", { password: PASSWORD });
log.error("charge failed", new TypeError(`bad password=${PASSWORD}`));
await Sentry.flush();
log.error("gave up");
await Sentry.close();
server.closeAllConnections();
server.close();
report(events);
