import { BASE32, chunks, DIGITS, glue, jwt, luhn, password, pem, UPPER } from "./random.js";

// `make` returns { head, body, tail, keep }. The logged value is head + body +
// tail, and only the body is secret. Optional traits:
//   keys       names the value is logged under; without them the value can be
//              recognised alone and is logged under a neutral name
//   framed     head and tail are ordinary text that may sit in a format string
//   header     written "Name: value" in text
//   quoted     has no clear end in unquoted text, so never appears there
//   multiline  cannot be a header value
//   verbatim   the whole body is the secret, so it is never percent-encoded
//   numeric    logged as a number wherever the shape allows

/** A token known by its prefix. */
export const prefixed = (prefix, body) => ({
  make: (r) => ({ head: glue(...prefix), body: body(r) }),
});

/** A secret known by the text around it; `keep` is a harmless part of that text. */
export const framed = (head, body, tail = "", keep = []) => ({
  framed: true,
  make: (r) => ({ head, body: body(r), tail, keep }),
});

/** A secret known only by the name it is logged under. */
export const named = (keys, body, traits = {}) => ({
  keys,
  make: (r) => ({ body: body(r) }),
  ...traits,
});

/** A Luhn-valid sixteen-digit card number in groups of four. */
export const card = (starts, separator) => ({
  verbatim: separator === " ",
  make: (r) => ({ body: chunks(luhn(r, r.pick(starts), 16), 4).join(separator) }),
});

const CARD_STARTS = ["4", "51", "55", "6011"];

export const KINDS = {
  // Known by their own form.
  jwt: { make: (r) => jwt(r, "HS256", 43) },
  "aws-key-id": prefixed(["AK", "IA"], (r) => r.from(BASE32, 16)),
  "github-classic": prefixed(["gh", "p_"], (r) => r.alnum(36)),
  "github-fine-grained": prefixed(["git", "hub_p", "at_"], (r) => `${r.alnum(22)}_${r.alnum(59)}`),
  gitlab: prefixed(["gl", "pat-"], (r) => r.base64url(20)),
  "slack-token": prefixed(["xo", "xb-"], (r) => `${r.digits(12)}-${r.digits(13)}-${r.alnum(24)}`),
  "slack-webhook": {
    make: (r) => {
      const id = (letter) => letter + r.from(UPPER + DIGITS, 10);
      return {
        head: glue("https://hooks.", "slack.com/", `services/${id("T")}/${id("B")}/`),
        body: r.alnum(24),
      };
    },
  },
  "stripe-secret": prefixed(["sk", "_li", "ve_"], (r) => r.alnum(r.pick([24, 99]))),
  "stripe-restricted": prefixed(["rk", "_li", "ve_"], (r) => r.alnum(99)),
  "stripe-webhook": prefixed(["wh", "sec_"], (r) => r.alnum(32)),
  "google-api-key": prefixed(["AI", "za"], (r) => r.base64url(35)),
  "google-oauth-token": prefixed(["ya", "29."], (r) => r.base64url(160)),
  "google-client-secret": prefixed(["GOC", "SPX-"], (r) => r.base64url(28)),
  openai: prefixed(["sk", "-pr", "oj-"], (r) =>
    glue(r.base64url(74), "T3Bl", "bkFJ", r.base64url(73), r.alnum(1)),
  ),
  anthropic: prefixed(["sk", "-ant", "-api03-"], (r) => r.base64url(93) + "AA"),
  npm: prefixed(["np", "m_"], (r) => r.alnum(36)),
  sendgrid: prefixed(["S", "G."], (r) => `${r.base64url(22)}.${r.base64url(43)}`),
  "twilio-api-key": prefixed(["S", "K"], (r) => r.hex(32)),
  "pem-private-key": {
    multiline: true,
    make: (r) => pem(r, glue("PRIV", "ATE KEY"), "MIIE", 25),
  },
  "card-plain": card(CARD_STARTS, ""),
  "card-spaces": card(CARD_STARTS, " "),
  "card-dashes": card(CARD_STARTS, "-"),

  // Known by the text around them.
  bearer: framed("Bearer ", (r) => r.base64url(40)),
  basic: framed("Basic ", (r) => btoa(`${r.word(3)}:${r.alnum(r.int(12, 14))}`)),
  "azure-sas": framed(
    "https://files.example.com/docs/report.pdf?sv=2022-11-02&sp=r&sig=",
    (r) => encodeURIComponent(r.base64(27) + r.alnum(16) + "="),
    "&sr=b",
    ["files.example.com", "report.pdf"],
  ),
  "s3-presigned": framed(
    "https://bucket.example.com/photo.jpg?X-Amz-Expires=900&X-Amz-Signature=",
    (r) => r.hex(64),
    "&X-Amz-SignedHeaders=host",
    ["bucket.example.com", "photo.jpg"],
  ),
  "url-userinfo": framed("https://deploy:", (r) => r.alnum(14), "@git.example.com/site.git", [
    "git.example.com",
  ]),
  "db-postgres": framed(
    glue("postgres", "://app:"),
    (r) => r.alnum(16),
    "@db.example.com:5432/shop",
    ["db.example.com"],
  ),
  "db-mongodb": framed(
    glue("mongodb+srv", "://app:"),
    (r) => encodeURIComponent(password(r, "@#$")),
    "@cluster.example.com/shop?retryWrites=true",
    ["cluster.example.com"],
  ),
  "db-key-value": framed(
    "Server=sql.example.com;User Id=app;Password=",
    (r) => password(r),
    ";Database=inventory",
    ["sql.example.com", "inventory"],
  ),
  "oauth-code-query": framed(
    "https://app.example.com/callback?code=",
    (r) => r.base64url(32),
    "&state=checkout",
    ["app.example.com", "callback"],
  ),
  "oauth-token-query": framed(
    "https://api.example.com/profile?access_token=",
    (r) => r.alnum(40),
    "&fields=nickname",
    ["api.example.com", "nickname"],
  ),
  "oauth-token-fragment": framed(
    "https://app.example.com/callback#access_token=",
    (r) => r.alnum(40),
    "&expires_in=3600",
    ["app.example.com", "expires_in"],
  ),

  // Known by their name.
  "password-camel": named(["password", "newPassword", "confirmPassword", "dbPassword"], (r) =>
    password(r),
  ),
  "password-snake": named(["user_password", "old_password", "passwd", "pwd"], (r) => password(r)),
  "password-kebab": named(["current-password", "admin-password", "x-password"], (r) => password(r)),
  "password-upper": named(["PASSWORD", "DB_PASSWORD", "SMTP_PASS"], (r) => password(r)),
  passphrase: named(
    ["passphrase", "password"],
    (r) => [r.word(4), r.word(4), r.word(5)].join(" "),
    { quoted: true },
  ),
  "one-time-code": named(["otp", "passcode", "pin"], (r) => String(r.int(1e7, 1e8 - 1)), {
    numeric: true,
  }),
  "aws-secret": named(
    ["secretAccessKey", "aws_secret_access_key", "AWS_SECRET_ACCESS_KEY"],
    (r) => r.base64(26) + r.alnum(14),
  ),
  "twilio-auth-token": named(["authToken", "TWILIO_AUTH_TOKEN"], (r) => r.hex(32)),
  "api-key": named(["apiKey", "api_key", "X-API-Key", "API_KEY", "apikey"], (r) =>
    r.pick([r.hex(32), r.uuid()]),
  ),
  "opaque-token": named(["token", "accessToken", "refresh_token", "x-csrf-token"], (r) =>
    r.base64url(32),
  ),
  "client-secret": named(["secret", "clientSecret", "client_secret", "privateKey"], (r) =>
    r.alnum(40),
  ),
  authorization: {
    keys: ["Authorization", "authorization"],
    header: true,
    make: (r) => ({ head: r.pick(["", "Token "]), body: r.hex(40) }),
  },
  cookie: {
    keys: ["Cookie", "cookie"],
    header: true,
    make: (r) => ({
      head: `theme=dark; ${r.pick(["sid", "session", "connect.sid"])}=`,
      body: r.base64url(32),
      tail: "; lang=en",
    }),
  },
  "set-cookie": {
    keys: ["Set-Cookie", "set-cookie"],
    header: true,
    make: (r) => ({ head: "sessionid=", body: r.alnum(32), tail: "; Path=/; HttpOnly" }),
  },
};
