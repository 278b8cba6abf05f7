import { app } from "../built/fastify.js";
import { collect, PASSWORD, report } from "./support.js";

collect();
app.post("/login", async (request) => {
  request.log.info({ body: request.body }, "user %s", request.body.user);
  return "welcome";
});
app.get("/health", { logLevel: "silent" }, async () => "fine");
app.get("/broken", { logLevel: "warn" }, async () => {
  throw new TypeError("boom");
});
const origin = await app.listen({ host: "127.0.0.1", port: 0 });
await fetch(`${origin}/login?password=${PASSWORD}`, {
  method: "POST",
  headers: { "content-type": "application/json", "x-private": PASSWORD, cookie: `id=${PASSWORD}` },
  body: JSON.stringify({ user: "bob", password: PASSWORD }),
});
await fetch(`${origin}/health`);
await fetch(`${origin}/broken`);
await app.close();
report();
