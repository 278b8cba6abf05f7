// Further spellings of the kinds in sdk-payloads.js, after the shapes of well-known libraries.
// Model-labelled; every secret is generated.
import { luhn, password, random } from "./random.js";
import { bytes, harmlessCases, leakCase, leakCases } from "./rows.js";

const r = random("spellings");
const pass = () => password(r);
const alnum = () => r.alnum(32);
const hex = () => r.hex(40);
const code = () => String(r.int(100_000, 999_999));
const phrase = () => `${r.word(3)} ${r.word(2)} ${r.word(3)} ${r.word(2)}`;
const card = () => luhn(r, "4", 16);
const SITE = "https://shop.example";

const LEAKS = [
  [pass, (s) => ["m", { type: "auth/setPassword", payload: s }]],
  [pass, (s) => ["m", { type: "UPDATE_PASSWORD_FIELD", payload: s }]],
  [pass, (s) => ["m", { type: "[Login] Password Changed", payload: s }]],
  [pass, (s) => ["m", { type: "CHANGE_PASSWORD", value: s }]],
  [
    pass,
    (s) => [
      "m",
      { type: "@@redux-form/CHANGE", meta: { form: "login", field: "password" }, payload: s },
    ],
  ],
  [pass, (s) => ["m", { type: "FIELD_CHANGED", payload: { field: "password", value: s } }]],
  [alnum, (s) => ["m", { type: "auth/refreshToken/fulfilled", payload: s }]],
  [alnum, (s) => ["m", { type: "TOKEN_RECEIVED", data: s }]],
  [code, (s) => ["m", { type: "otp/entered", payload: s }]],
  [pass, (s) => ["m", { name: "setPassword", args: [s] }]],
  [pass, (s) => ["m", { action: "SET_PASSWORD", payload: { value: s } }]],
  [alnum, (s) => [`GET ${SITE}/account/confirm/${s}`]],
  [hex, (s) => [`GET ${SITE}/accounts/activate/MTI/${s}/`]],
  [() => r.uuid(), (s) => [`GET ${SITE}/accept-invite/${s}`]],
  [alnum, (s) => [`GET ${SITE}/password/reset/${s}?lang=en`]],
  [alnum, (s) => [`GET ${SITE}/#/email-verification/${s}`]],
  [alnum, (s) => [`GET ${SITE}/auth/magiclink/${s}`]],
  [alnum, (s) => [`GET ${SITE}/login/${s}`]],
  [alnum, (s) => [`GET ${SITE}/invitations/${s}/accept`]],
  [alnum, (s) => [`GET ${SITE}/forgot-password/${s}`]],
  [alnum, (s) => [`GET ${SITE}/auth/confirm?token_hash=${s}&type=email`]],
  [alnum, (s) => [`GET ${SITE}/cas?ticket=ST-1-${s}`]],
  [code, (s) => ["m", { smsCode: s }]],
  [code, (s) => ["m", { emailCode: s }]],
  [code, (s) => ["m", { one_time_password: s }]],
  [code, (s) => ["m", { twoFactorCode: Number(s) }]],
  [code, (s) => ["m", { ChallengeResponses: { SOFTWARE_TOKEN_MFA_CODE: s } }]],
  [code, (s) => [`Your verification code is ${s}`]],
  [
    pass,
    (s) => ["m", { errors: [{ type: "field", path: "password", location: "body", value: s }] }],
  ],
  [pass, (s) => ["m", { errors: [{ param: "password", msg: "Invalid value", value: s }] }]],
  [
    pass,
    (s) => [
      "m",
      {
        details: [
          { path: ["password"], context: { key: "password", label: "password", value: s } },
        ],
      },
    ],
  ],
  [pass, (s) => ["m", [{ instancePath: "/user/password", keyword: "minLength", data: s }]]],
  [pass, (s) => ["m", { errors: [{ field: "password", rejectedValue: s }] }]],
  [pass, (s) => ["m", { PropertyName: "Password", AttemptedValue: s }]],
  [
    pass,
    (s) => ["m", { path: "password", params: { path: "password", value: s, originalValue: s } }],
  ],
  [pass, (s) => ["m", { kind: "schema", path: [{ key: "password", value: s }], input: s }]],
  [
    pass,
    (s) => [
      "m",
      {
        kind: "Argument",
        name: { kind: "Name", value: "password" },
        value: { kind: "StringValue", value: s },
      },
    ],
  ],
  [
    pass,
    (s) => [
      "m",
      {
        type: "Property",
        key: { type: "Identifier", name: "password" },
        value: { type: "Literal", value: s, raw: `"${s}"` },
      },
    ],
  ],
  [pass, (s) => ["m", { op: "replace", path: "/password", value: s }]],
  [pass, (s) => ["m", { method: "auth.signIn", params: ["maria", s] }]],
  [pass, (s) => ["m", { method: "signInWithEmailAndPassword", args: ["maria@example.com", s] }]],
  [pass, (s) => ["m", { procedure: "authenticate", arguments: ["shop", "maria", s] }]],
  [pass, (s) => ["m", { method: "personal_unlockAccount", params: ["0x12", s, 300] }]],
  [pass, (s) => ["m", { command: "AUTH", args: [s] }]],
  [pass, (s) => ["emit", ["login", "maria", s]]],
  [pass, (s) => [`sent ${JSON.stringify({ method: "login", params: ["maria", s] })}`]],
  [pass, (s) => [`got ${JSON.stringify({ type: "SET_PASSWORD", payload: s })}`]],
  [() => r.base64(22), (s) => ["m", { sdp: `a=ice-ufrag:F7gI\r\na=ice-pwd:${s}\r\n` }]],
  [
    alnum,
    (s) => ["m", { iceServers: [{ urls: "turn:turn.example", username: "u", credential: s }] }],
  ],
  [alnum, (s) => ["m", { protocols: ["bearer", s] }]],
  [alnum, (s) => [`CONNECT\nlogin:maria\npasscode:${s}\n`]],
  [phrase, (s) => ["m", { password: s }]],
  [phrase, (s) => ["m", { errors: { password: s } }]],
  [() => `My ${phrase()}!`, (s) => ["m", { password: s }]],
  [() => `My ${phrase()}!`, (s) => ["m", { messages: [{ password: s }] }]],
  [phrase, (s) => [`unlocking with passphrase: ${s}`]],
  [pass, (s) => ["m", { password: { value: s, error: "Too short", touched: true } }]],
  [pass, (s) => ["m", { password: { current: s, label: "Password" } }]],
  [pass, (s) => ["m", { secrets: [{ name: "db", content: s }] }]],
  [pass, (s) => ["m", ["password", s]]],
  [card, (s) => [`order id 12 was paid with ${s} today`]],
  [card, (s) => ["m", { cardId: s }]],
  [pass, (s) => ["m", { pAsSwOrD: s }]],
  [alnum, (s) => ["m", { APIkey: s }]],
  [alnum, (s) => [`toKen=${s}`]],
  [alnum, (s) => [`GET /in?password%3d${s}`, 200]],
  [alnum, (s) => [`password%3d${s} took`, 3]],
  [alnum, (s) => ["Bearer %60s", s]],
  [alnum, (s) => ["Bearer %r", s]],
  [alnum, (s) => ["postgres://app:%.20s@db/shop", s]],
];

const BYTE_LEAKS = [
  (b) => ({ body: Buffer.from(b) }),
  (b) => ({ body: { type: "Buffer", data: b } }),
];

const HARMLESS = [
  { type: "PASSWORD_RESET_REQUESTED", payload: "maria@example.com" },
  { type: "SET_PASSWORD_STRENGTH", payload: "strong" },
  { type: "password/reset", payload: { step: "email" } },
  { type: "auth/tokenExpired", payload: "session over" },
  { method: "getUser", params: ["maria", "full"] },
  {
    issues: [
      {
        code: "invalid_type",
        path: ["password"],
        expected: "string",
        received: "undefined",
        message: "Required",
      },
    ],
  },
  { errors: { password: { type: "minLength", message: "Use 8 or more letters" } } },
  { errors: { password: ["is too short (minimum is 6 characters)", "can't be blank"] } },
  { password: ["This password is too common."] },
  { password: "This field is required." },
  { password: "Password needs a number" },
  { password_confirmation: "doesn't match Password" },
  { validationErrors: { apiKey: "Not a valid key" } },
  { error: { token: "Token has expired" } },
  { translations: { login: { password: "Mot de passe", apiKey: "Clé API" } } },
  { locale: { password: "パスワード" } },
  {
    passwordPlaceholder: "Choose one",
    resetPassword: "Reset password",
    changePassword: "Change Password",
  },
  {
    columns: ["token", "createdAt"],
    required: ["password", "username"],
    scopes: ["secrets", "issues"],
  },
  { steps: ["email", "password", "profile"], strategies: ["jwt", "local"] },
  { password: { type: "varchar", nullable: false, default: null } },
  { properties: { token: { type: "string", format: "uuid", description: "The session's token" } } },
  { permissions: { secrets: "none", dependabot_secrets: "read" }, auth: { password: "on" } },
  { features: { passkey: "off", password: "yes" } },
  { urls: { forgotPassword: "https://shop.example/forgot-password", token: "/oauth2/v1/token" } },
  {
    dependencies: {
      "js-tokens": "^4.0.0 || ^5",
      "passport-jwt": "~4.0.1",
      "@acme/secrets": "workspace:*",
      "jose-jwt": ">=2",
    },
  },
  { top_logprobs: [{ token: " the", logprob: -1, bytes: [32, 116, 104, 101] }] },
  { tokens: ["The", "quick", "fox"], token_ids: [464, 2068] },
  { token: { type: "Identifier", value: "createElement", line: 3 } },
  {
    token: {
      name: "Wrapped Ether",
      chainId: 1,
      logoURI: "https://cdn.example/weth.png",
      mint: r.alnum(44),
    },
  },
  { trace_id: luhn(r, "4", 16), spanId: luhn(r, "51", 16), user_ids: [luhn(r, "4", 16)] },
  { transactionNumber: luhn(r, "4", 16), nanos: luhn(r, "4", 19) },
  { key: `uploads/2026/${r.hex(32)}`, Key: `${r.hex(32)}.png` },
  { signature: r.alnum(88), slot: 1 },
  {
    key: `ssh-ed25519 AAAAC3NzaC1lZDI1NTE5${r.base64(48)}`,
    ssh_keys: [`ssh-rsa AAAA${r.base64(60)}`],
  },
  { object: "checkout.session", session: `cs_${r.alnum(24)}`, livemode: false },
  { publicKey: r.base64(44), vapidPublicKey: r.base64url(87), recaptchaSiteKey: r.base64url(40) },
  { secretArn: "arn:aws:secretsmanager:eu-west-1:1:secret:db", tokenType: "Bearer" },
  `GET ${SITE}/invitations/123456 200`,
  `GET ${SITE}/api/sessions/${r.uuid()} 200`,
  `GET ${SITE}/docs/verify-email/how-to-set-it-up-2026`,
  `fetched order_id=${luhn(r, "4", 16)}`,
  "Color token: #ff0000 is unused",
  "Unknown token: foo_bar at line 3",
  "const password = await prompt()",
  "const apiKey = process.env.API_KEY",
  "missing secret: STRIPE_SECRET_KEY",
  "Password: too short",
  "reset password: step 2 of 3",
  "token=undefined secret=<none>",
];

export const SDK_PAYLOAD_VARIANTS = [
  ...leakCases(LEAKS),
  ...BYTE_LEAKS.map((call, id) => {
    const secret = alnum();
    const args = ["m", call(bytes(`user=maria&password=${secret}`))];
    return leakCase(bytes(secret).join(), args, `bytes ${id}`);
  }),
  ...harmlessCases(HARMLESS),
];
