// Secrets that their form or their surroundings give away. To add one, add a row.
//
// A pattern is tried only where the scanner finds one of the row's starts. It must stay linear: a
// repetition is bounded, or cannot fail once it has run.
import { isCardNumber } from "../cards.js";
import { irregularity, looksGenerated } from "../looks.js";
import { inOrder } from "../patterns.js";
import { LONG_NUMBER, LONG_WORD } from "../scanner.js";
import { isPasswordOfSignIn } from "../sign-in.js";

export interface FormRule {
  /** Shown in the marker. */
  name: string;
  /** A word list, in any letter case. */
  starts: string;
  /** Matches from the start. The secret runs from its first group to the end of its last. */
  pattern: RegExp;
  /** The start only tells that the text is worth it, and the pattern is tried all over it. */
  isAnywhere?: boolean;
  /** The words before the secret give it away, so `allow` with one of them switches the row off. */
  isByContext?: boolean;
  /** `before` is the text that leads up to the secret, from a little ahead of the match. */
  check?: (secret: string, before: string) => boolean;
  /** The secret is in braces. See tokens.ts for `<n>`. */
  example: string;
}

export const FORM_RULES: FormRule[] = [
  {
    name: "jwt",
    starts: "eyJ",
    pattern: /(?<!\bpk\.)(eyJ[\w-]{7,}(?:\.{1,2}[\w-]+){0,4})/,
    check: (token) => /\.[\w-]{3}/.test(token),
    example: "{eyJ<30>.eyJ<60>.<43>}",
  },
  {
    name: "bearer",
    starts: "bearer",
    pattern: /\bbearer[ +]{1,9}(?!\w{1,20}=["'\w])([\w~+/|-]{4}(?:[\w~+/|.-]*[\w~+/-])?=*)/i,
    check: (token) => !/^([A-Z]?[a-z]{1,15}|[A-Z]{1,9}|\d{1,5})$/.test(token),
    example: "Bearer {<40>}",
  },
  {
    name: "basic",
    starts: "basic negotiate ntlm",
    pattern: /\b[a-z]{4,9}[ +]([a-z\d+/]{7,}=*)/i,
    check: (token) =>
      (irregularity(token) > 1 && /[A-Z]/.test(token)) || /=$|[A-Z].{20}/.test(token),
    example: "Basic {<27>=}",
  },
  {
    name: "digest",
    starts: 'response="',
    pattern: /\bresponse="([a-f\d]{32,})/,
    example: 'Digest response="{<32 hex>}"',
  },
  {
    name: "private-key",
    starts: "-BEGIN",
    pattern: /-BEGIN[A-Z\d +]{1,30}PRIVATE[ +]KEY[A-Z +]{0,9}-{4,5}([^]*?)(?=-{4,5} ?END|$)/,
    example: "-----BEGIN EC PRIVATE KEY-----{<64>}-----END",
  },
  {
    name: "private-key",
    starts: LONG_WORD,
    pattern: /(?<="(?:[dk]|d?[pq]|qi)": ?")([\w-]{42,})/,
    example: '"kty":"EC","d":"{<43>}"',
  },
  {
    name: "private-key",
    starts: "inline:",
    pattern: /inline:([\w+/=]{30,})/,
    example: "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:{<40>}",
  },
  {
    name: "url-password",
    starts: "@",
    isAnywhere: true,
    pattern:
      /:\/\/[^\s:/"[]{0,99}:(?!\d+[/?"',])((?:[^\s"@/]|\/(?!\/)){1,2000}(?:@[^\s"/@,?]{1,99}){0,3})@/,
    example: "postgres://app:{<12>}@db.example.com/shop",
  },
  {
    name: "url-password",
    starts: "@",
    isAnywhere: true,
    pattern: /:\/\/([\w-]{20,})(?::[\w-]{0,20})?@/,
    check: (user) => irregularity(user) > 2,
    example: "https://{<40 hex>}@git.example.com",
  },
  {
    name: "url-password",
    starts: "-u --user",
    pattern: /(?<= )(?:-u|--user)[ =]["']?[\w.@-]{1,99}:(?!\d+\s)([^\s"']+)/,
    example: "curl -u deploy:{<12>} https://example.com",
  },
  {
    name: "url-password",
    starts: "@tcp(",
    pattern: /(?<=:([^\s:@]{1,99}))@/,
    example: "app:{<12>}@tcp(db:3306)/shop",
  },
  {
    name: "password",
    starts: "identified",
    pattern: /\w+ (?:with \w{1,40} )?by ["']([^"']+)/i,
    example: "CREATE USER app IDENTIFIED BY '{<12>}'",
  },
  {
    // A sign-in in prose, or in JSON that is cut or escaped and so cannot be read as data.
    name: "password",
    starts: "login signin sign-in sign_in signup auth",
    pattern: inOrder(
      /(?!author)[\w-]{4,40}(?:", ?"params")?\W{1,5}/i, // the call
      /(?:(?<=")[^"]{1,99}(?=")|[\w.@+-]{2,64})(?:["']?, ?| )["']?/, // the user
      /(?![\w-]{1,64}":)/, // not the next key of an object
      /((?<=", ?")(?:[^"\\]|\\.){1,999}|[^\s"']\S{7,63}?(?=["')\]]{0,4}(?:,? |,"|$)))/,
    ),
    isByContext: true,
    check: isPasswordOfSignIn,
    example: 'login("ann", "{Aa1!<8>}")',
  },
  {
    name: "code",
    starts: "your",
    pattern: /(?<=\b(\d{4,8}) is )your [\w -]{0,30}(?:code|otp|pin)\b/i,
    example: "{481516} is your Shop verification code",
  },
  {
    name: "basic",
    starts: "mechanism=",
    pattern: /\w+=["']PLAIN["'][^<>]{0,99}>([\w+/=]{8,})/,
    example: "<auth mechanism='PLAIN'>{<24>}</auth>",
  },
  {
    // A browser's WebSocket can send no header, so tokens travel in the names of its protocols.
    name: "bearer",
    starts: "bearer. api-key. token.",
    pattern: /[\w-]+\.(?:\w{2,13}\.){0,3}([\w-]{20,})(?![\w-]|\.[a-z])/,
    check: looksGenerated,
    example: "graphql-ws, bearer.{<40>}",
  },
  {
    name: "webhook",
    starts: "slack.com/",
    pattern: /slack\.com\/(?:services|workflows|triggers)\/(?:\w{1,20}\/){2,3}([\w-]{6,})/,
    example: "https://hooks.slack.com/services/T01/B01/{<24>}",
  },
  {
    name: "webhook",
    starts: "/api/webhooks/ /hooks/catch/ /IncomingWebhook/",
    pattern: /(?:\/\w+\/\w+\/\d{5,20}|\/IncomingWebhook)\/([\w-]{6,})/,
    example: "https://discord.com/api/webhooks/123456789012/{<68>}",
  },
  {
    name: "link",
    starts: `verif validat confirm activat invit join approv magic passwordless reset recover
      unsubscribe unlock login log-in log_in signin sign-in sign_in signup forgot claim redeem
      accept callback change-email impersonat enroll-account password`,
    pattern: inOrder(
      /(?<=\/[a-z_-]{0,20})(?<!\barn:aws\S{1,99})[a-z_-]{4,30}/i,
      // A plural is a collection, and what follows it an id, unless it is there to be accepted.
      /(?:(?<![^s]s)|(?<=resets|words)|(?=.{17,99}\/accept))\//,
      // Several steps further on, only what is longer than a commit's hash.
      /(?:\w{1,8}\/|(?:\w{1,12}\/){1,3}(?=[\w-]{41}))?/,
      /([\w.:~=-]{16,}(?:\/[\w.~=-]{16,})?)/,
    ),
    isByContext: true,
    check: looksGenerated,
    example: "https://shop.example.com/verify-email/{<32>}?next=1",
  },
  {
    name: "link",
    starts: "rtmp",
    pattern: /rtmps?:\/\/[\w.:-]{1,99}\/\w{1,20}\/([\w-]{16,})/,
    check: looksGenerated,
    example: "rtmp://ingest.example.com/live/{<32>}",
  },
  {
    // Blockchain RPC providers take the API key as a step of the path. viem and ethers quote the URL.
    name: "api-key",
    starts: `rpc alchemy infura quiknode chainstack p2pify getblock blastapi pokt tenderly nodereal
      nodes. blockpi dwellir thegraph validationcloud`,
    pattern: inOrder(
      /(?<=\/\/[\w.-]{0,99}\/?)[\w.:-]{3,99}\//,
      // After one of these steps comes a public id.
      /(?:(?!tx|trans|block|bc\/|acc|addr|ipfs|chains|subgraphs)[\w-]{1,19}\/){0,3}/,
      /(?!0x)([\w-]{20,})/,
    ),
    check: (key) => looksGenerated(key) || /[a-z][A-Z]/.test(key),
    example: "https://eth-mainnet.g.alchemy.com/v2/{<32>}",
  },
  {
    // The same through any host, such as a proxy: an id would follow the name of its collection.
    name: "api-key",
    starts: LONG_WORD,
    pattern: /(?<=\/\/[\w.:-]{1,99}\/v\d\/)(?!0x)([\w-]{24,})(?![\w-]|[./]\w)/,
    check: looksGenerated,
    example: "http://localhost:8545/v3/{<32 hex>}",
  },
  {
    name: "card",
    starts: LONG_NUMBER,
    isAnywhere: true,
    pattern:
      /(?<!\d)([2-6]\d{3}(?:\d{10,15}|(?:[ .+-]\d{4}){3}|[ .+-]\d{6}[ .+-]\d{4,5}))(?![a-z\d]|[.-]\d)/i,
    check: isCardNumber,
    example: "charged {<card>} twice",
  },
  {
    name: "azure",
    starts: "Q~",
    pattern: /(?<=([\w~.-]{3}\d))(Q~[\w~.-]{31,})/,
    example: "{abc8Q~<34>}",
  },
  {
    name: "hashicorp",
    starts: ".atlasv1.",
    pattern: /(?<=(\w{14}))(.{9}[\w-]{40,})/,
    example: "{<14>.atlasv1.<67>}",
  },
  {
    name: "discord",
    starts: LONG_WORD,
    pattern: /([MNO][\w-]{23,27}\.[\w-]{6}\.[\w-]{27,})/,
    example: "{M<25>.<6>.<38>}",
  },
  {
    name: "google",
    starts: ":APA91",
    pattern: /(?<=(AAAA[\w-]{7}))(:[\w-]{35,})/,
    example: "{AAAA<7>:APA91<135>}",
  },
  {
    name: "telegram",
    starts: LONG_WORD,
    pattern: /(?<=(\d{8,10}):)(A[\w-]{34,})/,
    example: "/bot{1234567890:A<34>}/getMe",
  },
  {
    name: "mailchimp",
    starts: "-us",
    pattern: /(?<=([a-f\d]{32}))(-us\d+)/,
    example: "{<32 hex>-us14}",
  },
  {
    // Unlisted providers mostly follow GitHub's form. The prefixes left out are those of public ids.
    name: "token",
    starts: LONG_WORD,
    pattern: /(?!pk_|phc|.?.sk|id_|img|req|msg|file|user)([a-z]{2,4}_[A-Za-z\d]{32}[\w-]*)/,
    check: (token) => /\d/.test(token) && /_.*[a-z][A-Z]/.test(token),
    example: "{abc_1aB<32>}",
  },
];
