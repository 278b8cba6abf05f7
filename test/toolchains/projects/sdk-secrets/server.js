// The server that every SDK talks to. It refuses each request in the words of that SDK's protocol.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { initTRPC, TRPCError } from "@trpc/server";
import { createHTTPHandler } from "@trpc/server/adapters/standalone";

const trpc = initTRPC.create();
const refuse = trpc.procedure.mutation(() => {
  throw new TRPCError({ code: "BAD_REQUEST", message: "Try again later" });
});
const handleTrpc = createHTTPHandler({
  router: trpc.router({ account: { update: refuse } }),
  basePath: "/trpc/",
});

/** The status and body of the answer, by the first step of the request's path. */
const ANSWERS = {
  graphql: [200, { errors: [{ message: "Try again later", extensions: { code: "BUSY" } }] }],
  auth: [400, { code: 400, error_code: "invalid_credentials", msg: "Invalid login credentials" }],
  oidc: [400, { error: "invalid_grant", error_description: "The grant has expired" }],
};
const OTHERWISE = [422, { message: "Try again later" }];

const server = createServer(async (request, response) => {
  const [, step] = request.url.split(/[/?]/);
  if (step === "trpc") return handleTrpc(request, response);
  await text(request);
  const [status, body] = ANSWERS[step] ?? OTHERWISE;
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});
await once(server.listen(0, "127.0.0.1"), "listening");

export const origin = `http://127.0.0.1:${server.address().port}`;

export function stopServer() {
  server.closeAllConnections();
  server.close();
}
