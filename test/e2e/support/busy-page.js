/* global logtree */

/** Runs in the page. */
function run({ backlog }) {
  const { getLogger, scope } = logtree;
  logtree.setFallbackHandler(null);
  getLogger().addHandler(new logtree.NullHandler());
  getLogger().setLevel("debug");

  const loggers = ["checkout", "catalogue", "accounts", "fulfilment", "recommendations"].flatMap(
    (area) =>
      ["components", "services", "state", "integrations"].flatMap((layer) =>
        ["Address", "Basket", "Currency", "Delivery", "Inventory"].flatMap((noun) =>
          ["Synchroniser", "ViewController"].map((role) =>
            getLogger(`storefront.${area}.${layer}.${noun}${role}`),
          ),
        ),
      ),
  );
  const socket = getLogger("vendor.realtime.transport.heartbeat");
  const payment = getLogger("storefront.checkout.payment.gateway");

  const orderOf = (orderId) => ({
    orderId,
    customer: { id: orderId % 7, address: { city: "Lyon", geo: { lat: 45.76, lon: 4.84 } } },
    items: [1, 2, 3].map((line) => ({ sku: `SKU-${line}`, count: line, price: line * 4.5 })),
  });

  const fail = (orderId) =>
    scope("checkout", { fields: { orderId } }, () => {
      const refusal = new Error("gateway answered 502", { cause: new TypeError("socket timeout") });
      payment.error("charge %d failed", orderId, new Error("not charged", { cause: refusal }));
    });

  let count = 0;
  const logOne = () => {
    const n = count++;
    const logger = loggers[(n * 7) % loggers.length];
    if (n % 250 === 125) fail(90_000 + n);
    else if (n % 50 === 15) logger.warning("slow response %d", n, { ms: 900 + (n % 400) });
    else if (n % 10 === 3) logger.info("order %d updated", 90_000 + n, orderOf(90_000 + n));
    else if (n % 2) logger.debug("rendered %d", n, { ms: n % 17 });
    else socket.debug("ping %d", n);
  };

  let timer;
  window.busy = {
    log(records) {
      for (let left = records; left > 0; left--) logOne();
    },
    start: () => void (timer ??= setInterval(() => window.busy.log(10), 50)),
    stop: () => void (timer = clearInterval(timer)),
  };
  window.busy.log(backlog);
}

export const NOISY_LOGGER = "vendor.realtime.transport.heartbeat";
export const PAYMENT_LOGGER = "storefront.checkout.payment.gateway";

/**
 * A page like a large app: 200 loggers with long names, and 200 records a second. Record `n` is
 * "ping n" from the noisy logger if even, and otherwise mostly "rendered n". Every 10th is an order
 * with deep fields ("order 90003 updated"), every 50th a warning ("slow response 15"), and every
 * 250th an error with two causes, in a scope ("charge 90125 failed").
 * The page has `busy.start()`, `busy.stop()` and `busy.log(count)`. `code` runs after the backlog.
 */
export const busyPage = (site, { backlog = 600, code = "" } = {}) =>
  site.page(`(${run})(${JSON.stringify({ backlog })});\n${code}`);
