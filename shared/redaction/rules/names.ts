// Names that say their value is secret, or that it is not. A name is about its last words:
// `dbPassword` is a password, and `passwordStrength` is a strength. The longest entry that a name
// ends with decides, so the order of the rows does not matter. To add a name, add a word.
import {
  ANY_CODE,
  CODE,
  COOKIE,
  GENERATED,
  HARMLESS,
  ID,
  KEY,
  type Kind,
  LONG_CODE,
  OPAQUE,
  PASSPHRASE,
  PASSWORD,
  TOKEN,
  WORDING,
} from "../kinds.js";
import { phrases, setOf } from "../words.js";

export interface NameRule {
  kind: Kind;
  /** Entries that count only as the whole name. */
  whole?: string;
  /** The kind of a longer name that ends with one of those. */
  afterOtherWords?: Kind;
  /** Entries that are whole words of a name. */
  words?: string;
  /** Entries that also count at the end of a longer word, as in `PGPASSWORD`. */
  endings?: string;
  /** A name that gets the row's kind. The build leaves examples out. */
  example: string;
}

export const NAME_RULES: NameRule[] = [
  {
    kind: PASSWORD,
    words: `pw psw pword passw psk ${phrases("security secret challenge", "answer")}`,
    endings: `password passwd passwort pass-code secret pwd pswd kennwort contraseña contrasena senha
      mot-de-passe wachtwoord пароль 密码 パスワード ${phrases("priv private secret", "key")}
      ${phrases("password", "confirm confirmation hash")}`,
    example: "dbPassword",
  },
  {
    kind: PASSPHRASE,
    endings: `pass-phrase mnemonic ${phrases("seed recovery", "phrase word")}`,
    example: "seedPhrase",
  },
  {
    kind: TOKEN,
    words: "pass-key cred csrf xsrf",
    endings: `token tkn jwt bearer authorization authorisation credential code-verifier pass ${phrases(
      `api access auth authorization authentication sign signing encrypt encryption decrypt decryption crypto master licence
      license session ssh hmac aes jwt subscription shared recovery`,
      "key",
    )}`,
    example: "X-API-Key",
  },
  {
    kind: COOKIE,
    whole: "cookie",
    words: phrases("set session auth document request response http header headers", "cookie"),
    example: "Set-Cookie",
  },
  {
    kind: CODE,
    words: "otp totp hotp pin cvv cvc csc ssn mfa tfa 2fa 2fa-code",
    endings: `credit-card ${phrases("card cc pin security", "number num no")} ${phrases(
      `otp pin mfa factor two-step sms auth authorization authentication access security verify verification
      confirm confirmation activation recovery backup reset login device one-time oob email secret unlock
      validation authenticator sign-in sign-up challenge pairing`,
      "code",
    )}`,
    example: "ConfirmationCode",
  },
  {
    kind: ANY_CODE,
    whole: "code",
    words: `challenge-response ${phrases("user binding phone", "code")}`,
    example: "UserCode",
  },
  { kind: LONG_CODE, words: "code", example: "session_code" },
  {
    kind: OPAQUE,
    whole: "access refresh tok",
    words: `auth oauth authentication sid sess sig hmac pat salt sas seed handshake samlart
      ${phrases("card method", "nonce")} ${phrases(
        "invite invitation magic link action exchange grant",
        "code",
      )}`,
    endings: `tokens ticket cookie session sess-id session-id signature assertion saml-response ${phrases(
      "app account client service role admin consumer deploy stream write",
      "key",
    )}`,
    example: "PHPSESSID",
  },
  {
    kind: GENERATED,
    whole: "invite invitation verification activation magic ott",
    words: "verifier login-challenge",
    example: "oauth_verifier",
  },
  { kind: KEY, words: "key ssh-keys", example: "mapsKey" },
  {
    kind: ID,
    words: `id uid span-id trace-id sku ts timestamp nanos barcode imei ref reference
      ${phrases("serial order tracking transaction reference invoice", "number")}
      ${phrases("error status exit postal post zip country currency color product", "code")}`,
    example: "orderId",
  },
  {
    kind: WORDING,
    words: `errors error-bag labels buttons messages translation placeholders hints tooltips
      selectors validation violation invalid-field problem locale strings`,
    example: "fieldErrors",
  },
  {
    // These are harmless whatever comes before them, as in `RECAPTCHA_SITE_KEY`.
    kind: HARMLESS,
    words: [
      phrases(
        "next next-page prev-page previous-page start-page next-sync skip idempotency continuation pagination",
        "token tokens",
      ),
      phrases("render boarding season day multi single low high by com sur over under", "pass"),
      phrases(
        `cache sort start correlation incident foreign partition idempotency pub public publishable
        site dedup dedupe deduplication web-socket application-server`,
        "key",
      ),
      phrases("method function type", "signature"),
      phrases("call link checkout upload replay chat playback media game", "session-id"),
      "card-id card-ref card-reference",
    ].join(" "),
    example: "nextPageToken",
  },
  {
    // These are harmless only alone: `pageToken` is a cursor, and `FB_PAGE_TOKEN` a credential.
    kind: HARMLESS,
    whole: phrases(
      `page start version sync cancel cancellation design color theme unexpected unknown illegal
      max min num total per first eos bos unk sep cls pad stop`,
      "token tokens",
    ),
    afterOtherWords: GENERATED,
    example: "pageToken",
  },
  {
    // After other words, these are judged by their last word like any other name.
    kind: HARMLESS,
    whole: [
      phrases("change creation client-request", "token"),
      phrases("first second last test tests", "pass"),
      phrases("object row query lookup group item file s", "key"),
    ].join(" "),
    example: "objectKey",
  },
];

/** Last words that say how a secret is kept or used, not what it is. */
export const QUALIFIERS = setOf(`
  value values val text str string raw plain plaintext hash hashed digest base b hex enc encoded
  encrypted confirm confirmation repeat again retype header input data new old current prod
  production dev test live staging v pem json list material`);

/** Credentials that any word may follow, to say which one. A bare "token" is too often a currency's. */
export const QUALIFIABLE = /\b(secret|password|api ?key|(access|auth|api|refresh) token) /;

/** First words that make a name a question or a command: `showPassword` holds no password. */
export const VERBS = setOf(
  "has is show hide use require requires need needs allow enable can should forgot",
);

/** Words that make a name that of a text on the screen. */
export const WIDGETS = setOf(`
  label lbl button btn aria link title placeholder hint action heading error tooltip prompt invalid
  incorrect missing forgot enter`);
