// What the JSON-line cases log. Each function makes the message and fields of call number `n`, with
// strings that no other call has, so that nothing gains by remembering one.
import webhooks from "@octokit/webhooks-examples";

const pick = (list, n) => list[n % list.length];
const random = (length, radix = 36) =>
  Array.from({ length }, () => Math.floor(Math.random() * radix).toString(radix)).join("");
const date = (n) => new Date(1.79e12 + n * 7919 + Math.random() * 1e9).toISOString();
const uuid = () => [8, 4, 4, 4, 12].map((length) => random(length, 16)).join("-");

const url = (n) =>
  pick(
    [
      `https://api.shop.example/v2/orders/${uuid()}?expand=items&page=${n % 40}`,
      `https://shop.example/search?q=red%20shoes%20${random(4)}&sort=price&country_code=DE`,
      `https://cdn.shop.example/assets/vendor.${random(20, 16)}.js`,
      `https://api.shop.example/v2/users/${100_000 + n}/sessions?limit=20`,
    ],
    n,
  );

const PAYLOADS = webhooks
  .flatMap(({ examples }) => examples.map((example) => JSON.stringify(example)))
  .filter(({ length }) => length >= 2000 && length <= 10_000);

/** The published examples share a few users and repositories, so each copy gets its own. */
const payload = (n) =>
  JSON.parse(
    pick(PAYLOADS, n).replace(/Codertocat|Hello-World|octo-(org|repo)|octocat/gi, `$&${random(3)}`),
  );

/** `target` is the most that Logtree may cost, as a multiple of pino with one key. */
export const INPUTS = {
  "Three short fields, one a password": {
    target: 0.8,
    calls: 5000,
    make: (n) => [
      `${pick(["order placed", "cart updated for visitor", "payment took"], n)} ${n}`,
      { orderId: n, user: `user-${random(8)}`, password: random(16) },
    ],
  },
  "A log line with a date and a URL": {
    target: 1.5,
    calls: 5000,
    make: (n) => [`${date(n)} worker-${n % 8} fetched ${url(n)} with status 200 in ${n % 900} ms`],
  },
  "A request: method, URL, status, date": {
    target: 1.5,
    calls: 5000,
    make: (n) => [
      "request finished",
      { method: pick(["GET", "POST", "PUT"], n), url: url(n), status: 200, date: date(n) },
    ],
  },
  "GitHub webhooks of 2 to 10 kB": {
    target: 5,
    calls: PAYLOADS.length,
    make: (n) => ["webhook received", payload(n)],
  },
};
