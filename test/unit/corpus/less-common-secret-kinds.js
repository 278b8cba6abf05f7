// Less common tokens and secret names, in the form of secret-kinds.js.
import { card, framed, named, prefixed } from "./secret-kinds.js";
import { BASE32, DIGITS, glue, jwt, LOWER, luhn, password, pem, UPPER } from "./random.js";

const alnum = (n) => (r) => r.alnum(n);
const hex = (n) => (r) => r.hex(n);
const base64url = (n) => (r) => r.base64url(n);
const grouped = (start, lengths, separator) => ({
  verbatim: separator === " ",
  make(r) {
    const digits = [
      ...luhn(
        r,
        start,
        lengths.reduce((a, b) => a + b),
      ),
    ];
    return { body: lengths.map((n) => digits.splice(0, n).join("")).join(separator) };
  },
});
const key = (label) => ({
  multiline: true,
  make: (r) => pem(r, glue(label, " PRIV", "ATE KEY"), "b3Bl", 6),
});

export const LESS_COMMON_KINDS = {
  "jwt-rs256": { make: (r) => jwt(r, "RS256", 342) },
  "aws-temporary": prefixed(["AS", "IA"], (r) => r.from(BASE32, 16)),
  "github-oauth": prefixed(["gh", "o_"], alnum(36)),
  "gitlab-runner": prefixed(["gl", "rt-"], base64url(20)),
  "slack-user": prefixed(["xo", "xp-"], (r) => `${r.digits(12)}-${r.digits(12)}-${r.hex(32)}`),
  "slack-app": prefixed(
    ["xa", "pp-1-"],
    (r) => `${r.from(UPPER + DIGITS, 11)}-${r.digits(13)}-${r.hex(64)}`,
  ),
  "stripe-test": prefixed(["sk", "_te", "st_"], alnum(24)),
  "openai-legacy": prefixed(["s", "k-"], alnum(48)),
  openrouter: prefixed(["sk", "-or-", "v1-"], hex(64)),
  huggingface: prefixed(["h", "f_"], (r) => r.from(UPPER + LOWER, 34)),
  shopify: prefixed(["shp", "at_"], hex(32)),
  digitalocean: prefixed(["do", "p_v1_"], hex(64)),
  pypi: prefixed(["py", "pi-AgEI", "cHlwaS5vcmc"], base64url(70)),
  docker: prefixed(["dckr", "_pat_"], base64url(27)),
  linear: prefixed(["lin", "_api_"], alnum(40)),
  notion: prefixed(["nt", "n_"], (r) => r.digits(11) + r.alnum(35)),
  mailgun: prefixed(["ke", "y-"], hex(32)),
  square: prefixed(["sq0", "atp-"], base64url(22)),
  vault: prefixed(["hv", "s."], base64url(90)),
  supabase: prefixed(["sb", "p_"], hex(40)),
  groq: prefixed(["gs", "k_"], alnum(52)),
  replicate: prefixed(["r", "8_"], alnum(37)),
  databricks: prefixed(["da", "pi"], hex(32)),
  postman: prefixed(["PM", "AK-"], (r) => `${r.hex(24)}-${r.hex(34)}`),
  mailchimp: { make: (r) => ({ body: r.hex(32), tail: "-us14" }) },
  telegram: { make: (r) => ({ head: `${r.digits(10)}:AA`, body: r.base64url(33) }) },
  discord: { make: (r) => ({ head: `M${r.alnum(25)}.${r.base64url(6)}.`, body: r.base64url(38) }) },
  "openssh-key": key("OPENSSH"),
  "rsa-key": key("RSA"),
  amex: grouped("37", [4, 6, 5], " "),
  "amex-plain": grouped("34", [15], ""),
  diners: grouped("36", [4, 6, 4], "-"),
  "other-issuers": card(["2221", "3530", "62"], ""),

  "bearer-lower": framed("bearer ", hex(32)),
  "bearer-uuid": framed("Bearer ", (r) => r.uuid()),
  "curl-user": framed("curl -u deploy:", (r) => password(r), " https://ci.example.com", [
    "ci.example.com",
  ]),
  "cli-flag": framed("migrate --password ", (r) => password(r), " --verbose", ["--verbose"]),
  "reset-link": framed("https://shop.example.com/reset-password/", alnum(32), "?lang=en", ["lang"]),
  "in-a-sentence": framed("the password for kim is ", (r) => password(r), " until Monday", [
    "Monday",
  ]),
  sql: framed("CREATE USER app IDENTIFIED BY '", (r) => password(r), "' WITH GRANT", ["GRANT"]),
  xml: framed("<user>kim</user><password>", (r) => password(r), "</password><role>admin</role>", [
    "admin",
  ]),
  redis: framed(glue("redis", "://:"), alnum(20), "@cache.example.com:6379/0", [
    "cache.example.com",
  ]),
  amqp: framed(glue("amqps", "://app:"), (r) => password(r, "!*$"), "@mq.example.com/jobs", [
    "mq.example.com",
  ]),
  jdbc: framed("jdbc:mysql://db.example.com/shop?user=app&password=", alnum(14), "&useSSL=true", [
    "useSSL",
  ]),
  "token-as-user": framed("https://", hex(40), "@git.example.com/site.git", ["git.example.com"]),
  "azure-storage": framed(
    "AccountName=shop;AccountKey=",
    (r) => `${r.base64(86)}==`,
    ";EndpointSuffix=example.net",
    ["example.net"],
  ),
  "gcs-signed": framed(
    "https://storage.example.com/a.png?X-Goog-Signature=",
    hex(128),
    "&alt=media",
    ["alt"],
  ),
  cloudfront: framed(
    "https://cdn.example.com/a.mp4?Signature=",
    base64url(120),
    "&Expires=1767225600",
    ["Expires"],
  ),
  "query-key": framed("https://maps.example.com/geo?key=", alnum(32), "&address=Oslo", ["Oslo"]),
  "discord-webhook": framed(
    glue("https://discord.com/api/", "webhooks/123456789012345678/"),
    base64url(68),
  ),
  "java-session": framed(
    "https://shop.example.com/cart;jsessionid=",
    (r) => r.hex(32).toUpperCase(),
    "?page=2",
    ["page"],
  ),

  "password-spellings": named(
    [
      "Password",
      "PassWord",
      "userpassword",
      "PGPASSWORD",
      "user.password",
      "password2",
      "passwordConfirmation",
      "password_hash",
      "pass",
      "dbPass",
      "userPwd",
      "Passwort",
    ],
    (r) => password(r, "%?~=+"),
  ),
  "secret-spellings": named(
    [
      "JWT_SECRET",
      "webhookSecret",
      "SECRET_KEY",
      "app-secret",
      "signingKey",
      "encryption_key",
      "masterKey",
      "APIKey",
      "Ocp-Apim-Subscription-Key",
      "OPENAI_KEY",
      "code_verifier",
    ],
    alnum(32),
  ),
  "token-spellings": named(
    [
      "id_token",
      "idToken",
      "X-Auth-Token",
      "XSRF-TOKEN",
      "csrfmiddlewaretoken",
      "_csrf",
      "PRIVATE-TOKEN",
      "bearerToken",
      "jwt",
      "auth",
      "credentials",
      "X-Amz-Security-Token",
    ],
    base64url(43),
  ),
  session: named(["sessionId", "session_id", "PHPSESSID", "sid", "sessionToken"], hex(32)),
  codes: named(
    ["totp", "mfaCode", "verification_code", "pinCode"],
    (r) => String(r.int(1e7, 1e8 - 1)),
    { numeric: true },
  ),
  mnemonic: named(
    ["mnemonic", "seedPhrase"],
    (r) => Array.from({ length: 12 }, () => r.word(4)).join(" "),
    { quoted: true },
  ),
  proxy: {
    keys: ["Proxy-Authorization"],
    header: true,
    make: (r) => ({ head: r.pick(["Negotiate ", "ApiKey ", "SSWS "]), body: r.alnum(44) }),
  },
};
