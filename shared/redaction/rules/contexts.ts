// Keys that say what the other fields of their object are. Each list is matched on a key's last word.
import { setOf } from "../words.js";

/** Their value is named by a sibling: `{ name: "password", value }`. */
export const VALUE_WORDS = setOf("value values val v");

/** The same, where an object under the key speaks for itself: `{ path: ["password"], input }`. */
export const PAYLOAD_WORDS = setOf("payload input received actual got data text init initializer");

/** The arguments of a call that a sibling names: `{ method: "login", params }`. */
export const ARGUMENT_WORDS = setOf("params parameters arguments args");

/** Inside a credential, their text may quote it: `{ password: { message } }`. */
export const MESSAGE_WORDS = setOf("message error errors");

/** Whole keys that hold what their object is about. */
export const HOLDER_KEYS = setOf(
  "value payload input data arg args params parameters bindings code",
);

/** The siblings that hold such a name. */
export const NAMING_WORDS = setOf(`
  name key field header label id type path loc property param pointer meta method target action event
  procedure command operation attribute column fn mutation kind variable control`);

/** After a credential, these words end a setting that says where one is sent: `xsrfHeaderName`. */
export const SETTING_ENDING = / (cookie|header|field|param)( name)?$/;

/** They end the name of an action or a call, after what it is about: `passwordChanged`. */
export const EVENT_WORDS = setOf(`
  change changed update updated set entered typed received refreshed saved submitted success
  succeeded fulfilled field`);

/** In the name of a call whose arguments are a user and then a password: anywhere, and last. */
export const SIGN_IN_WORDS =
  "log-in log-on sign-in sign-up unlock register-user verify-email accept-invite";
export const SIGN_IN_ENDINGS = "auth authenticate register";

/** First words of a call that only asks: `getLoginHistory`. */
export const ASKING_WORDS = "get list count";

/** Inside a credential, these describe it: `session.userId`, `{ password: { minLength } }`. */
export const DESCRIPTIVE_WORDS = setOf(`
  id ids name username url user type message error errors length label title description status enabled
  required format at count version resolved integrity sha symbol address scope scopes
  visibility placeholder subtitle hint link ref reference mint owner contract fingerprint arn min max by
  etag traceparent ray commit checksum pattern date time iss sub aud image source widget help
  kind vendor loc limit duration`);

/** Beside one of these, `token` is a piece of text: `{ token: "Paris", logprob }`. */
export const LEXICAL_WORDS = setOf(
  "logprob logprobs prob probability index idx offset start pos position line score lemma rank range foreground",
);

/** Beside one of these, a `code` is that of an error or of an entry in a catalogue. */
export const CODE_MEANING_WORDS = setOf("message msg description title label");

/** Beside one of these a `signature` signs a request, and lets its holder make it. */
export const SIGNED_REQUEST_WORDS = setOf("expires expiry se sv policy credential timestamp");
