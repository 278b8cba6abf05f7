// Kinds seen in real SDK objects and API payloads. Model-labelled; every secret is generated. In the
// JSON line, `secret` must be absent and each string of `keep` present.
let seed = 20261220;
const next = (n) => Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * n);
const from = (set, n) => Array.from({ length: n }, () => set[next(set.length)]).join("");
const LOW = "abcdefghijklmnopqrstuvwxyz",
  UP = LOW.toUpperCase(),
  NUM = "0123456789";
const mixed = (n = 32) => from(LOW + UP + NUM, n);
const hex = (n = 40) => from(NUM + "abcdef", n);
const otp = () => from("123456789", 6);
const pass = () => from(UP, 1) + from(LOW, 7) + from(NUM, 2) + "!";
/** An id that happens to pass the Luhn check, as one in ten does. */
const lucky = (start, length) => {
  const body = start + from(NUM, length - start.length - 1);
  const sum = [...body]
    .reverse()
    .reduce((t, d, i) => t + (i % 2 ? +d : d * 2 - (d > 4 ? 9 : 0)), 0);
  return body + ((10 - (sum % 10)) % 10);
};
const fail = (message, fields) => Object.assign(new Error(message), fields);
const bytes = (text) => [...text].map((c) => c.charCodeAt(0));
const SITE = "https://shop.example";

export const leaks = [];
export const harmless = [];
/** Each row: how to make the secret, the call, and what must stay. */
const leak = (kind, ...rows) => {
  for (const [make, call, ...keep] of rows) {
    const secret = make();
    leaks.push({ kind, args: () => call(secret), secret, keep });
  }
};
/** Each row: the call, and what must stay. A first item that is no function is handed to the call. */
const fine = (kind, ...rows) => {
  for (const row of rows) {
    const [call, ...keep] =
      typeof row[0] === "function" ? row : [() => row[1](row[0]), String(row[0])];
    harmless.push({ kind, args: call, keep });
  }
};

leak(
  "action whose type names the payload",
  [pass, (s) => ["dispatch", { type: "SET_PASSWORD", payload: s }], "SET_PASSWORD"],
  [
    pass,
    (s) => ["next action", { action: { type: "signup/passwordChanged", payload: s } }],
    "signup/passwordChanged",
  ],
  [hex, (s) => ["mutation", { type: "settings/SET_API_KEY", payload: s }], "settings/SET_API_KEY"],
);
leak(
  "one-time link with the secret in its path",
  [hex, (s) => [`navigated to ${SITE}/verify-email/${s}`], "/verify-email/"],
  [mixed, (s) => [`opening ${SITE}/magic-link/${s}?next=/cart`], "next=/cart"],
  [mixed, (s) => ["page view", { href: `${SITE}/invite/${s}` }], "/invite/"],
);
leak(
  "one-time code or ticket under an unlisted name",
  [
    () => mixed(54),
    (s) => [`landed on ${SITE}/auth/action?mode=resetPassword&oobCode=${s}&lang=en`],
    "mode=resetPassword",
  ],
  [otp, (s) => ["confirming sign-up", { Username: "maria", ConfirmationCode: s }], "maria"],
  [mixed, (s) => [`redirect to ${SITE}/sign-in?__app_ticket=${s}`], "/sign-in"],
);
leak(
  "validator or syntax tree names the field in a sibling",
  [
    pass,
    (s) => ["invalid", { issues: [{ code: "too_small", path: ["password"], input: s }] }],
    "too_small",
  ],
  [
    pass,
    (s) => [
      "invalid",
      [{ property: "newPassword", value: s, constraints: { isLength: "too short" } }],
    ],
    "isLength",
  ],
  [
    pass,
    (s) => ["422", { detail: [{ type: "string_too_short", loc: ["body", "password"], input: s }] }],
    "string_too_short",
  ],
);
leak(
  "positional arguments of a sign-in call",
  [
    pass,
    (s) => ["sending", { jsonrpc: "2.0", id: 4, method: "login", params: ["maria", s] }],
    "login",
  ],
  [pass, (s) => ["invoke", { target: "ChangePassword", arguments: [s] }], "ChangePassword"],
);
// The secret is the password's bytes, as the JSON line spells them.
for (const call of [
  (b) => [
    "request failed",
    fail("socket hang up", { request: { _requestBodyBuffers: [{ data: new Uint8Array(b) }] } }),
  ],
  (b) => ["sending", { method: "POST", body: new Uint8Array(b) }],
]) {
  const s = pass();
  leaks.push({
    kind: "request body as bytes",
    args: () => call(bytes(JSON.stringify({ password: s }))),
    secret: bytes(s).join(","),
    keep: [],
  });
}
leak(
  "real-time protocol credentials",
  [
    () => mixed(40),
    (s) => [
      "offer",
      { sdp: `m=audio 9 RTP/SAVP 0\r\na=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:${s}\r\n` },
    ],
    "m=audio",
  ],
  [
    mixed,
    (s) => ["upgrade", { headers: { "sec-websocket-protocol": `access_token, ${s}` } }],
    "sec-websocket-protocol",
  ],
);

fine(
  "a false hit spreads through the record",
  [
    () => [
      "app installed",
      { permissions: { secrets: "read", issues: "read" }, note: "2 unread, read them later" },
    ],
    "read them later",
  ],
  [
    () => ["settings", { generic_secrets: "disabled", status: "push protection is disabled" }],
    "protection is disabled",
  ],
  [() => ["Password changed for maria", { labels: { password: "Password" } }], "Password changed"],
);
fine(
  "validation message under a secret name",
  [
    () => [
      "form invalid",
      { fieldErrors: { password: ["Too small: needs 8 or more characters"] } },
    ],
    "needs 8 or more",
  ],
  [
    () => ["form invalid", { errors: { confirmPassword: "The two entries do not match" } }],
    "do not match",
  ],
  [
    () => [
      "form invalid",
      { apiKey: { _errors: ["Expected a string"] }, password: { _errors: ["Add one digit"] } },
    ],
    "Add one digit",
  ],
);
fine(
  "UI text under a secret name",
  [
    () => ["catalogue", { login: { action__forgotPassword: "Lost your password?" } }],
    "Lost your password?",
  ],
  [() => ["catalogue", { label__newPassword: "Neues Passwort" }], "Neues Passwort"],
  [
    () => [
      "catalogue",
      { button_usePasskey: "Sign in with a passkey", link_passkey: "Try your passkey" },
    ],
    "Try your passkey",
  ],
);
fine(
  "second word of a list",
  [() => ["missing fields", { fields: ["password", "email"] }], "email"],
  [() => ["refetch", { queryKey: ["token", "balance"] }], "balance"],
  [() => ["sign-in methods", ["password", "google"]], "google"],
);
fine(
  "schema, list or setting under a secret name",
  [() => ["schema", { properties: { password: { type: "string", minLength: 12 } } }], "minLength"],
  [() => ["permissions", { organization_secrets: "write" }], "write"],
  [() => ["routes", { resetPassword: "/account/reset" }], "/account/reset"],
);
fine(
  "version or path under a package name",
  [() => ["dependencies", { jsonwebtoken: "^9.0.2" }], "^9.0.2"],
  [() => ["dependencies", { "generate-password": "1.7.1" }], "1.7.1"],
);
fine(
  "LLM token text",
  [() => ["logprobs", { content: [{ token: "Paris", logprob: -0.01 }] }], "Paris"],
  [
    () => ["stream", { token: { id: 3021, text: "x" }, next: { token: "morning", index: 7 } }],
    "morning",
  ],
);
fine(
  "public field inside token(s)",
  [mixed(44), (v) => ["swap", { token: { symbol: "ABC", decimals: 9, address: v } }]],
  [
    "convertFormDataToJSONString",
    (v) => ["lexed", { tokens: [{ type: "name", value: v, start: 4 }] }],
  ],
  [
    "sha512-" + mixed(86) + "==",
    (v) => ["lock", { "node_modules/@acme/design-system-tokens": { integrity: v } }],
  ],
);
fine(
  "long id as card",
  [lucky("45", 19), (v) => ["span", { "x-datadog-trace-id": v }]],
  [Number(lucky("53", 16)), (v) => ["row saved", { id: v }]],
  [lucky("48", 16), (v) => ["shipped", { orderId: v }]],
);
fine(
  "public key, signature or object id",
  [hex(24), (v) => ["duplicate list item", { key: v, label: "Socks" }]],
  ["Linux-deps-" + hex(40), (v) => ["cache hit", { key: v, size: 1024 }]],
  [
    "iauth_" + mixed(24),
    (v) => ["transaction", { object: "issuing.transaction", authorization: v }],
  ],
);
fine(
  "word after a label in prose",
  [() => ["Spacing token: 12px between rows"], "12px"],
  [() => ["Bad encryption_key: roomId=lobby"], "roomId=lobby"],
  [() => ["could not parse: var token = readNext(input)"], "readNext"],
);
