// Names whose meaning depends on what stands around them. The real SDKs are in the toolchain suite.
import { describe, expect, test } from "vitest";
import { configureRedaction } from "../../page-lib/index.js";
import { password, random } from "./corpus/random.js";
import { recordOf } from "./support.js";

const r = random("names in context");
const HIDDEN = "[redacted]";

const fieldsOf = (fields) => recordOf("m", fields).extra;
const messageOf = (...args) => recordOf(...args).message;

describe("a harmless ending", () => {
  test.each([
    ["AZURE_STORAGE_KEY", `${r.base64(86)}==`],
    ["azureStorageKey", `${r.base64(86)}==`],
    ["FB_PAGE_TOKEN", r.alnum(60)],
    ["facebookPageToken", r.alnum(60)],
    ["PAGERDUTY_ROUTING_KEY", r.hex(32)],
    ["routing_key", r.hex(32)],
    ["COSMOS_PRIMARY_KEY", r.alnum(64)],
    ["SEARCH_QUERY_KEY", r.uuid()],
    ["REDIS_CACHE_KEY", r.alnum(32)],
    ["x-vault-sync-token", r.alnum(32)],
    ["SMTP_TEST_PASS", password(r)],
  ])("does not clear %s", (name, value) => {
    expect(fieldsOf({ [name]: value })).toEqual({ [name]: HIDDEN });
    expect(messageOf(`using ${name}=${value}`)).toBe(`using ${name}=${HIDDEN}`);
  });

  test.each([
    ["nextPageToken", r.alnum(32)],
    ["pageToken", r.alnum(32)],
    ["x-ms-continuation-token", r.alnum(32)],
    ["RECAPTCHA_SITE_KEY", r.alnum(40)],
    ["STRIPE_PUBLISHABLE_KEY", r.alnum(40)],
    ["userCacheKey", r.hex(40)],
    ["storageKey", "cart"],
    ["storageKey", `sb-${r.word(10)}-auth-token`],
    ["AMQP_ROUTING_KEY", "orders.created.v2"],
    ["searchPageToken", "page-2"],
    ["userRowKey", r.uuid()],
  ])("clears %s", (name, value) => {
    expect(fieldsOf({ [name]: value })).toEqual({ [name]: value });
    expect(messageOf(`using ${name}=${value}`)).toBe(`using ${name}=${value}`);
  });
});

test("an allowed name stays allowed after another word", () => {
  configureRedaction({ allow: ["token", "theme"] });
  const text = `got token=${r.alnum(32)} and Cookie: theme=${r.alnum(12)}`;
  expect(messageOf(text)).toBe(text);
});

describe("an exception is no wider than its cause", () => {
  const twilioId = `AC${r.hex(32)}`;

  test.each([
    ["pass", { pass: password(r), fail: 0 }],
    ["sessionId", { sessionId: twilioId }],
    ["connect.sid", { "connect.sid": twilioId }],
    ["api_key", { object: "account", api_key: `acme_${r.alnum(24)}` }],
    ["code", { error: "invalid password", code: `${r.word(3)}42` }],
    ["link_text", { label: "Password", link_text: password(r) }],
  ])("%s", (name, fields) => {
    expect(fieldsOf(fields)).toEqual({ ...fields, [name]: HIDDEN });
  });

  test("in text", () => {
    expect(messageOf(`AccountSid=${twilioId}`)).toBe(`AccountSid=${twilioId}`);
    expect(messageOf(`session=${twilioId}`)).toBe(`session=${HIDDEN}`);
  });
});

describe("a sign-in in text", () => {
  test.each([
    ['sent {"method":"login","params":["Ann Lee","…"],"i', r.word(4)],
    ['sent {"method":"auth.signIn", "params": ["ann", "…', `${r.word(2)} ${r.word(3)}`],
    ['42["authenticate","ann","…"', `${r.word(3)}42`],
    ['login("ann", "…")', password(r)],
  ])("%s", (text, secret) => {
    expect(messageOf(text.replace("…", secret))).toBe(text.replace("…", "[redacted:password]"));
  });

  test("a user's `login` does not make a password of the next key", () => {
    const text = '{"login":"ann","Address1":"Main Street"}';
    expect(messageOf(text)).toBe(text);
  });

  test("`allow` switches it off, and a link's rule too", () => {
    configureRedaction({ allow: ["login", "invite"] });
    for (const text of [`login("ann", "${password(r)}")`, `GET /invite/${r.alnum(32)}`])
      expect(messageOf(text)).toBe(text);
  });
});

describe("an RPC provider's URL", () => {
  test.each([
    ["https://base-mainnet.g.alchemy.com/v2/…", r.base64url(21)],
    ["https://eth-mainnet.g.alchemy.com/nft/v3/…/getNFTsForOwner", r.base64url(32)],
    ["https://eth-mainnet.alchemyapi.io/v2/…", r.base64url(32)],
    ["wss://mainnet.infura.io/ws/v3/…", r.hex(32)],
    ["https://damp-cool-sun.base-mainnet.quiknode.pro/…/", r.hex(40)],
    ["https://rpc.ankr.com/gnosis/…", r.hex(64)],
    ["https://rpc.ankr.com/acala/…", r.hex(64)],
    ["https://ethereum-mainnet.core.chainstack.com/…", r.hex(32)],
    ["https://go.getblock.io/…/v1/arbitrum", r.hex(32)],
    ["https://eth-mainnet.blastapi.io/…", r.uuid()],
    ["https://eth-mainnet.gateway.pokt.network/v1/lb/…", r.hex(24)],
    ["https://mainnet.gateway.tenderly.co/…", r.alnum(22)],
    ["https://site1.moralis-nodes.com/eth/…", r.hex(32)],
    ["https://lb.drpc.live/ethereum/…", r.base64url(44)],
    ["https://api.developer.coinbase.com/rpc/v1/base/…", r.alnum(32)],
  ])("%s loses its key", (url, key) => {
    expect(messageOf(`URL: ${url.replace("…", key)}`)).toBe(
      `URL: ${url.replace("…", "[redacted:api-key]")}`,
    );
  });

  test.each([
    "https://eth-mainnet.g.alchemy.com/v2/demo",
    "https://www.alchemy.com/docs/how-to-get-all-tokens-owned-by-an-address",
    `https://dashboard.tenderly.co/tx/mainnet/0x${r.hex(64)}`,
    `https://rpc.example.org/ext/bc/${r.alnum(50)}/rpc`,
    `https://shop.infura-ipfs.io/ipfs/${r.alnum(46)}`,
    `https://api.example.com/v1/orders/${r.hex(32)}`,
  ])("%s stays", (url) => expect(messageOf(url)).toBe(url));
});

describe("a form's field as a label", () => {
  test.each(["user[password]", "user[password]:", 'user["apiKey"] =', "users[0][token][]"])(
    "%s hides what follows",
    (label) => {
      expect(messageOf(label, r.word(4))).toBe(`${label} ${HIDDEN}`);
      expect(messageOf(`${label} %s`, r.word(4))).toBe(`${label} ${HIDDEN}`);
    },
  );

  test("in one text", () => {
    expect(messageOf(`user[password] ${password(r)}`)).toBe(`user[password] ${HIDDEN}`);
  });

  test.each(["user[name]", "password[hint]", "[token]"])("%s does not", (label) => {
    expect(messageOf(label, "renewed")).toBe(`${label} renewed`);
  });
});

describe("source code", () => {
  test.each([
    "mutation L($password: String!) { login(password: $password) { token } }",
    "query ($apiKey: [Key!]!, $token: JWT = null) { me(auth: {token: $token}) }",
    JSON.stringify({ query: "mutation L(\n  $secret: Secret!\n) {\n  set(secret: $secret)\n}" }),
    "type Auth { token: ID! secret: Secret }",
    'select * from users where "token" = $1 and password = ? or secret = :secret',
    "<code>WebGL2RenderingContext</code>",
    '<code class="js">X509Certificate2Collection</code>',
    `fixed in <code>${r.hex(40)}</code>`,
  ])("%s stays", (text) => expect(messageOf(text)).toBe(text));

  test.each([
    ['mutation L($id: ID!) { login(password: "…") }', "Sunshine"],
    ["password: …", "Sunshine!"],
    ["password: …", "$unshine"],
    ["<code>…</code>", "481516"],
    ["<code>…</code>", r.alnum(43)],
  ])("%s loses %s", (text, secret) => {
    expect(messageOf(text.replace("…", secret))).toBe(text.replace("…", HIDDEN));
  });
});

describe("a statement's parameters", () => {
  test.each([
    ['select * from "users" where ("team" = ? and "users"."token" = ?)', r.alnum(32)],
    ["DELETE FROM sessions WHERE team = $1 AND session_id IN ($2)", r.uuid()],
    ["SELECT id FROM users WHERE team=@p0 AND [password]=sha2(@p1)", `${r.word(3)}42`],
    ["update `users` set `team` = ?, `api_key` = ?", r.hex(32)],
    ["select 1 from codes where team = :team and otp = :otp", "481516"],
  ])("of %s", (sql, secret) => {
    const params = ["support", secret];
    expect(fieldsOf({ sql, params })).toEqual({ sql, params: ["support", HIDDEN] });
    expect(fieldsOf({ text: `Failed query: ${sql}\nparams: ${params}` }).text).toBe(
      `Failed query: ${sql}\nparams: support,${HIDDEN}`,
    );
    expect(messageOf(`query: ${sql} -- PARAMETERS: ${JSON.stringify(params)}`)).toBe(
      `query: ${sql} -- PARAMETERS: ["support","${HIDDEN}"]`,
    );
  });

  test("under Knex's name for them", () => {
    const sql = 'select * from "users" where "password" = ?';
    expect(fieldsOf({ sql, bindings: [`${r.word(3)}42`] })).toEqual({ sql, bindings: [HIDDEN] });
  });

  test("stay where a credential is only selected, or its column is allowed", () => {
    const params = [r.alnum(32)];
    const selected = { sql: 'select "token", "password" from "users" where "slug" = ?', params };
    expect(fieldsOf(selected)).toEqual(selected);
    configureRedaction({ allow: ["token"] });
    const allowed = { sql: 'select * from "users" where "token" = ?', params };
    expect(fieldsOf(allowed)).toEqual(allowed);
  });
});

describe("a validator's message that quotes its input", () => {
  const MESSAGES = [
    'Invalid format: Expected /\\d/ but received "…"', // Valibot
    'Invalid email: Received "…"', // Valibot, where it expects no particular value
    "Invalid enum value. Expected 'a' | 'b', received '…'", // Zod 3
    'Expected a number, but received: "…"', // Superstruct
    'must be a number (was "…")', // ArkType
  ];
  const SHAPES = [
    (name, message) => ({ [name]: message }),
    (name, message) => ({ errors: { [name]: [message] } }),
    (name, message) => ({ errors: { [name]: { type: "format", message } } }),
    (name, message) => ({ issues: [{ path: ["user", name], message }] }),
    (name, message) => ({ text: JSON.stringify({ [name]: [message] }) }),
  ];

  test.each(MESSAGES)("%s", (message) => {
    const input = r.word(4);
    const [given, hidden] = [message.replace("…", input), message.replace("…", HIDDEN)];
    for (const shape of SHAPES) {
      expect(JSON.stringify(fieldsOf(shape("password", given)))).not.toContain(input);
      expect(fieldsOf(shape("colour", given))).toEqual(shape("colour", given));
    }
    for (const shape of SHAPES.slice(2, 4))
      expect(fieldsOf(shape("password", given))).toEqual(shape("password", hidden));
    expect(messageOf(`password: ${given}`)).not.toContain(input);
  });

  test("one that was cut loses the rest of its line", () => {
    const start = 'Invalid type: Expected number but received "';
    expect(fieldsOf({ password: start + r.word(4) })).toEqual({ password: start + HIDDEN });
  });

  test("the rest of it stays, and all of it if the name is allowed", () => {
    const fields = { password: MESSAGES[0].replace("…", 'a"b c') };
    expect(fieldsOf(fields)).toEqual({ password: MESSAGES[0].replace("…", HIDDEN) });
    configureRedaction({ allow: ["password"] });
    expect(fieldsOf(fields)).toEqual(fields);
    expect(messageOf(`password: ${fields.password}`)).toBe(`password: ${fields.password}`);
  });
});

describe("a setting that says what a credential is called", () => {
  test.each([
    { xsrfCookieName: "XSRF-TOKEN", xsrfHeaderName: "X-XSRF-TOKEN" }, // axios
    { usernameField: "email", passwordField: "password" }, // Passport
    { apiKeyHeader: "X-Api-Key", tokenParam: "access_token" },
  ])("%j says nothing of its siblings", (settings) => {
    const fields = { ...settings, data: '{"q":"shoes"}', params: { cursor: r.alnum(32) } };
    expect(fieldsOf(fields)).toEqual(fields);
  });

  test("still names a sibling called value", () => {
    const fields = { csrfHeaderName: "X-CSRF-Token", value: r.alnum(32) };
    expect(fieldsOf(fields)).toEqual({ ...fields, value: HIDDEN });
  });
});

test("a body sent to a password's route stays, unless a value in it looks like one", () => {
  const request = (body) => ({ url: "/account/password", data: JSON.stringify(body) });
  const harmless = request({ userId: "u123", locale: "en-GB" });
  expect(fieldsOf(harmless)).toEqual(harmless);
  expect(fieldsOf(request({ userId: "u123", password: r.word(4) }))).toEqual(
    request({ userId: "u123", password: HIDDEN }),
  );
  expect(fieldsOf(request({ next: password(r) })).data).toBe(HIDDEN);
});

test.each([
  // A node of graphql-js, a schema of Valibot, a rule of Joi and a session of Sentry.
  { name: { value: "password" }, value: { kind: "Variable", loc: { start: 4, end: 9 } } },
  { password: { kind: "schema", type: "string", "~standard": { version: 1, vendor: "valibot" } } },
  { password: { type: "string", rules: [{ name: "min", args: { limit: 8 } }] } },
  { session: { status: "ok", duration: 1 / 1003 } },
])("what describes a credential stays: %j", (fields) => {
  expect(fieldsOf(fields)).toEqual(fields);
});
