import { getLogger, JsonFormatter, scope, StreamHandler } from "logtree";

/** Resolves to the JSON line that the run logged. */
const checkOut = () =>
  new Promise((resolve) => {
    const handler = new StreamHandler(resolve, { formatter: new JsonFormatter() });
    scope("checkout", { level: "debug", handler }, async () => {
      await new Promise((done) => setTimeout(done));
      getLogger("shop").debug("paid", { password: crypto.randomUUID() });
    });
  });

export default { fetch: async () => new Response(await checkOut()) };
