// Secrets that their form gives away. To add one, add a row.
//
// Every pattern must stay linear: a repetition is either bounded, or cannot fail once it has run,
// or cannot run past the next place where the pattern could start. Only texts that hints.ts picks
// out get here, which any word of 18 characters is enough for.
import type { Report } from "./policy.js";
import { irregularity } from "./values.js";

/**
 * Tokens known by how they start. A row gives the start and enough to be sure; the rest of the
 * word is taken with it. `#` stands for `[\w-]`, and `~` for `[A-Za-z\d]`. No capturing groups.
 */
const TOKENS: Record<string, string> = {
  age: "AGE-SECRET-KEY-1~{50}",
  airtable: "pat~{14}\\.~{64}",
  alibaba: "LTAI~{12}",
  anthropic: "sk-ant-#{20}",
  atlassian: "AT[AC]TT3[\\w=-]{40,}|ATBB~{24}",
  aws: "A(?:KIA|SIA|BIA|CCA)[A-Z\\d]{16}\\b|(?:ABSK|[FI][wQ]o[GJ][Zb][X3])[\\w+/=]{80,}",
  azure: "[\\w~.-]{3}\\dQ\\~[\\w~.-]{31,}",
  braintree: "access_token\\$\\w{7,10}\\$\\w{16}\\$~{32}",
  brevo: "x(?:key|smtp)sib-#{40}",
  databricks: "dapi[a-f\\d]{32}",
  digitalocean: "do[opr]_v1_~{40}",
  discord: "[MNO]#{23,27}\\.#{6}\\.#{27}",
  docker: "dckr_[op]at_#{20}",
  doppler: "dp\\.(?:pt|st|ct|sa)\\.[\\w.-]{40,}",
  dropbox: "sl\\.(?:u\\.)?#{100}",
  dynatrace: "dt0[cs]\\d\\d\\.~{24}\\.~{64}",
  facebook: "EAA~{80}",
  figma: "fig[du]_#{30}",
  fly: "f(?:o1|m[12][ar]?)_[\\w+/=-]{40,}",
  github: "gh[opusr]_~{20}|github_pat_#{22}",
  gitlab: "gl(?:pat|dt|rt|ptt|cbt|ft|oas|soat|imt|agent)-#{20,}(?:\\.~+)*|GR1348941#{20}",
  google: "AIza#{30}|ya29\\.(?:\\w\\.)?#{20}|GOCSPX-#{20}|1//0#{30}|AAAA#{7}:APA91#{30}",
  grafana: "(?:gl(?:sa|c)_|eyJrIjoi)[\\w+/=]{32,}",
  groq: "gsk_~{40}",
  hashicorp: "hv[sbr]\\.#{24}|~{14}\\.atlasv1\\.#{40}",
  heroku: "HRKU-#{30}",
  huggingface: "(?:hf|api_org)_~{30}",
  jfrog: "(?:AKCp|cmVmdGtu)~{50}",
  linear: "lin_(?:api|oauth)_~{30}",
  mailchimp: "[a-f\\d]{32}-us\\d",
  mailgun: "key-[a-z\\d]{32}\\b",
  mapbox: "sk\\.eyJ[\\w.-]{20,}",
  netlify: "nf[pcou]_~{30}",
  newrelic: "NR(?:AK|AA|II|IQ)-#{25}",
  notion: "(?:ntn|secret)_~{40}",
  npm: "npm_~{30}",
  nuget: "oy2[a-z\\d]{43}",
  onepassword: "ops_eyJ[\\w+/=]{40,}",
  openai:
    "sk-(?=#{0,40}(?:[a-z\\d][A-Z]|[A-Z]\\d)|#{0,12}~{20}|\\w{0,5}-?\\w{8}-[a-f\\d]{4}-)#{20}",
  paseto: "v[1-4]\\.(?:local|public)\\.#{30}",
  plaid: "access-(?:sandbox|development|production)-#{36}",
  planetscale: "pscale_(?:tkn|pw|oauth)_[\\w.=-]{30,}",
  postman: "PMAK-#{40}",
  pypi: "pypi-Ag#{40}",
  sendgrid: "SG\\.#{16,32}\\.#{16}",
  sentry: "sntry[su]_[\\w+/=]{40,}",
  shopify: "shp(?:at|ca|pa|ss)_~{32}",
  slack: "(?:xoxe\\.)?x(?:ox[a-z]|app)-\\d#{10}",
  square: "sq0(?:atp|csp)-#{22}|EAAA#{56}",
  stripe: "[sr]k_(?:live|test|prod)_~{10}|whsec_[\\w+/=]{20,}|(?:pi|seti)_~{9,30}_secret_~{9}",
  supabase: "sb(?:p|_secret)_#{30}",
  telegram: "(?:bot)?\\d{8,10}:A#{34}",
  twilio: "SK[a-f\\d]{32}\\b",
  twitter: "A{21}[\\w%]{2}[A-Za-z\\d%]{0,20}A{5}~{0,60}%[\\w%]{30,}",
  "password-hash": "\\$(?:2[abxy]\\$\\d\\d|argon2\\w{1,2})\\$[\\w./+$=,]{40,}",
  // Unlisted providers mostly follow GitHub's form. The prefixes left out are those of public ids.
  token:
    "(?<!_)(?!pk_|phc|.?.sk|id_|img|req|msg|file|user)[a-z]{2,4}_(?=~{0,31}\\d)(?=~{0,31}[a-z][A-Z])~{32}",
  // Many smaller providers: a short prefix, then a long random word.
  "api-key":
    "(?:r8|xai|pplx|nvapi|tvly|csk|pcsk|fw|pul|rnd|vc[kpi]|phx|dd[ap]t|bkua|tfp|cio|sgp|waka|rubygems|sq[uap]|CLOJARS|CFPAT|CCIPAT|FLWSECK|duffel_live|shippo_live|lsv2_(?:pt|sk)|tskey-\\w{3,6}|re_~{8}|(?:[a-z]{1,12}[_-])?(?:sk|pat|apikey|secret|token))[_-](?=#{0,40}~{20})(?=#{0,40}(?:\\d|[A-Z]{2}))#{20}|pat-(?:na|eu)\\d-#{36}",
};

function passesLuhn(digits: string): boolean {
  let sum = 0;
  [...digits].reverse().forEach((digit, index) => {
    const weighted = Number(digit) * (1 + (index % 2));
    sum += weighted > 9 ? weighted - 9 : weighted;
  });
  return sum % 10 === 0;
}

const ISSUED =
  /^((4|62)\d+(?<=^(.{16}|.{19}))|(5[0-8]|2[2-7]|35|6[03-7])\d{14}|3[47]\d{13}|3[0689]\d{12})$/;

function isCardNumber(text: string): boolean {
  const digits = text.replace(/\D/g, "");
  return ISSUED.test(digits) && passesLuhn(digits);
}

/** The first group is the secret, and ends the match. A check, if given, must also hold. */
const FORMS: [rule: string, pattern: RegExp, check?: (secret: string) => boolean][] = [
  ["jwt", /(?<!\bpk\.)(eyJ[\w-]{7,}(?:\.{1,2}[\w-]+){0,4})/g, (token) => /\.[\w-]{3}/.test(token)],
  [
    "bearer",
    /\bbearer[ +]{1,9}(?!\w{1,20}=["'\w])([\w~+/|-]{4}(?:[\w~+/|.-]*[\w~+/-])?=*)/gi,
    (token) => !/^([A-Z]?[a-z]{1,15}|[A-Z]{1,9}|\d{1,5})$/.test(token),
  ],
  [
    "basic",
    /\b(?:basic|negotiate|ntlm)[ +]([a-z\d+/]{7,}=*)/gi,
    (token) => (irregularity(token) > 1 && /[A-Z]/.test(token)) || /=$|[A-Z].{20}/.test(token),
  ],
  ["digest", /\bresponse="([a-f\d]{32,})/g],
  ["private-key", /-BEGIN[A-Z\d +]{1,30}PRIVATE[ +]KEY[A-Z +]{0,9}-{4,5}([^]*?)(?=-{4,5} ?END|$)/g],
  ["private-key", /"(?:[dk]|d?[pq]|qi)": ?"([\w-]{42,})/g],
  [
    "url-password",
    /:\/\/[^\s:/"[]{0,99}:(?!\d+[/?"',])((?:[^\s"@/]|\/(?!\/)){1,2000}(?:@[^\s"/@,?]{1,99}){0,3})(?=@)/g,
  ],
  ["url-password", /:\/\/([\w-]{20,})(?=(?::[\w-]{0,20})?@)/g, (user) => irregularity(user) > 2],
  ["url-password", /(?: -u| --user)[ =]["']?[\w.@-]{1,99}:(?!\d+\s)([^\s"']+)/g],
  ["url-password", /:([^\s:@]{1,99})(?=@tcp\()/g],
  [
    "webhook",
    /(?:slack\.com\/(?:services|workflows|triggers)\/(?:\w{1,20}\/){2,3}|\/api\/webhooks\/\d{9,20}\/|\/IncomingWebhook\/|zapier\.com\/hooks\/catch\/\d{1,20}\/)([\w-]{6,})/g,
  ],
  [
    "card",
    // Inside a lookahead, so that a group of digits before the number cannot swallow its start.
    /(?<![a-z\d]|\d[.-]|\b[a-f\d]{4}-)(?=([2-6]\d{3}(?:\d{10,15}|([ .+-])(?:\d{4}\2\d{4}\2\d{4}|\d{6}\2\d{4,5})))(?![a-z\d]|[.-]\d))/gi,
    isCardNumber,
  ],
];

const expand = (row: string): string =>
  row.replace(/\[[^\]]*]|\\.|[#~]/g, (part) =>
    part === "#" ? "[\\w-]" : part === "~" ? "[A-Za-z\\d]" : part,
  );
const TOKEN_RULES = Object.entries(TOKENS).map(
  ([rule, row]) => [rule, RegExp(`^(?:${expand(row)})`)] as const,
);
/** A word starts after anything but a letter or digit, or after a terminal's colour code. */
const ANY_TOKEN = RegExp(
  `(?<![A-Za-z\\d](?<!\\[\\d\\d?m))(?=\\S{18})(?:${Object.values(TOKENS).map(expand).join("|")})[\\w-]*`,
  "g",
);

/** Unlike `matchAll`, this does not copy the pattern on each use. It needs the `g` flag. */
export function eachMatch(
  text: string,
  pattern: RegExp,
  visit: (match: RegExpExecArray, end: number) => number | void,
): void {
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    const end = match.index + match[0].length;
    pattern.lastIndex = Math.max(visit(match, end) ?? end, match.index + 1);
  }
}

export function findForms(text: string, report: Report): void {
  eachMatch(text, ANY_TOKEN, ({ 0: token, index }, end) => {
    report(index, end, TOKEN_RULES.find(([, pattern]) => pattern.test(token))?.[0]);
  });
  for (const [rule, pattern, check] of FORMS) {
    eachMatch(text, pattern, ([whole, secret = ""], end) => {
      const start = whole ? end - secret.length : end;
      if (!check || check(secret)) report(start, start + secret.length, rule);
    });
  }
}
