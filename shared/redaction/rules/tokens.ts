// Tokens known by how they start. To add one, add a row. In an example `<n>` stands for so many
// generated characters, so that no whole token is in the source. The build leaves examples out.

export interface TokenRule {
  /** Shown in the marker. */
  name: string;
  starts: string;
  /** What must follow: at least so many characters that are not plain words, or a pattern. */
  rest: number | RegExp;
  /** Characters that it holds beside letters, digits, `_` and `-`. */
  also?: string;
  /** What follows a start. */
  example: string;
}

const BASE64 = "+/=";

export const TOKEN_RULES: TokenRule[] = [
  { name: "age", starts: "AGE-SECRET-KEY-1", rest: 50, example: "<58>" },
  { name: "airtable", starts: "pat", rest: /\w{14}\.\w{64}/, example: "<14>.<64 hex>" },
  { name: "alibaba", starts: "LTAI", rest: 12, example: "<20>" },
  { name: "anthropic", starts: "sk-ant-", rest: 20, example: "<60>" },
  { name: "atlassian", starts: "ATATT3 ATCTT3 ATBB", rest: 24, also: "=", example: "<60>" },
  { name: "aws", starts: "AKIA ASIA ABIA ACCA", rest: /[A-Z\d]{16}\b/, example: "<16 caps>" },
  { name: "aws", starts: "ABSK FwoGZX FQoGZX IQoJb3", rest: 80, also: BASE64, example: "<120>" },
  {
    name: "braintree",
    starts: "access_token$",
    rest: 55,
    also: "$",
    example: "production$<16>$<32 hex>",
  },
  { name: "brevo", starts: "xkeysib- xsmtpsib-", rest: 40, example: "<64 hex>" },
  { name: "databricks", starts: "dapi", rest: /[a-f\d]{32}/, example: "<32 hex>" },
  { name: "digitalocean", starts: "doo_v1_ dop_v1_ dor_v1_", rest: 40, example: "<64 hex>" },
  { name: "docker", starts: "dckr_", rest: 24, example: "pat_<27>" },
  { name: "doppler", starts: "dp.pt. dp.st. dp.ct. dp.sa.", rest: 40, also: ".", example: "<44>" },
  { name: "dropbox", starts: "sl.u. sl.", rest: 100, example: "<130>" },
  { name: "dynatrace", starts: "dt0c dt0s", rest: 90, also: ".", example: "01.<24>.<64>" },
  { name: "facebook", starts: "EAA", rest: /[A-Za-z\d]{80}/, example: "<120>" },
  { name: "figma", starts: "figd_ figu_", rest: 30, example: "<40>" },
  { name: "fly", starts: "fo1_ fm1a_ fm1r_ fm2_", rest: 40, also: BASE64, example: "<43>" },
  { name: "github", starts: "ghp_ gho_ ghu_ ghs_ ghr_ github_pat_", rest: 20, example: "<36>" },
  {
    name: "gitlab",
    starts: "glpat- gldt- glrt- glptt- glcbt- glft- gloas- glsoat- glimt- glagent- GR1348941",
    rest: 20,
    also: ".",
    example: "<20>",
  },
  { name: "google", starts: "AIza GOCSPX- 1//0", rest: 20, example: "<35>" },
  { name: "google", starts: "ya29.", rest: 20, also: ".", example: "<100>" },
  { name: "grafana", starts: "glsa_ glc_ eyJrIjoi", rest: 32, also: BASE64, example: "<41>" },
  { name: "groq", starts: "gsk_", rest: 40, example: "<52>" },
  { name: "hashicorp", starts: "hvs. hvb. hvr.", rest: 24, example: "<90>" },
  { name: "heroku", starts: "HRKU-", rest: 30, example: "<60>" },
  { name: "huggingface", starts: "hf_ api_org_", rest: /[A-Za-z\d]{30}/, example: "<34>" },
  { name: "jfrog", starts: "AKCp cmVmdGtu", rest: 50, example: "<69>" },
  { name: "linear", starts: "lin_api_ lin_oauth_", rest: 30, example: "<40>" },
  { name: "mailgun", starts: "key-", rest: /[a-z\d]{32}\b/, example: "<32 hex>" },
  { name: "mapbox", starts: "sk.eyJ", rest: 20, also: ".", example: "<60>.<22>" },
  { name: "netlify", starts: "nfp_ nfc_ nfo_ nfu_", rest: 30, example: "<36>" },
  { name: "newrelic", starts: "NRAK- NRAA- NRII- NRIQ-", rest: 25, example: "<27>" },
  { name: "notion", starts: "ntn_ secret_", rest: /[A-Za-z\d]{40}/, example: "<43>" },
  { name: "npm", starts: "npm_", rest: /[A-Za-z\d]{30}/, example: "<36>" },
  { name: "nuget", starts: "oy2", rest: 43, example: "<43>" },
  { name: "onepassword", starts: "ops_eyJ", rest: 40, also: BASE64, example: "<200>" },
  { name: "openai", starts: "sk-", rest: /(?!ant-)[\w-]{20}/, example: "<48>" },
  {
    name: "paseto",
    starts: "v2.local. v2.public. v3.local. v3.public. v4.local. v4.public.",
    rest: 30,
    example: "<90>",
  },
  {
    name: "plaid",
    starts: "access-sandbox- access-development- access-production-",
    rest: 36,
    example: "<36 hex>",
  },
  { name: "planetscale", starts: "pscale_", rest: 33, also: ".=", example: "tkn_<43>" },
  { name: "postman", starts: "PMAK-", rest: 40, example: "<24 hex>-<34 hex>" },
  { name: "pypi", starts: "pypi-Ag", rest: 40, example: "<80>" },
  { name: "sendgrid", starts: "SG.", rest: /[\w-]{16,32}\.[\w-]{16}/, example: "<22>.<43>" },
  { name: "sentry", starts: "sntrys_ sntryu_", rest: 40, also: BASE64, example: "<64>" },
  { name: "shopify", starts: "shpat_ shpca_ shppa_ shpss_", rest: 32, example: "<32 hex>" },
  { name: "slack", starts: "xox xapp-", rest: /[a-z.]{0,6}-?\d[\w-]{10}/, example: "b-1<40>" },
  { name: "square", starts: "sq0atp- sq0csp-", rest: 22, example: "<22>" },
  { name: "square", starts: "EAAA", rest: 56, example: "<60>" },
  {
    name: "stripe",
    starts: "sk_live_ sk_test_ sk_prod_ rk_live_ rk_test_ rk_prod_",
    rest: 10,
    example: "<24>",
  },
  { name: "stripe", starts: "whsec_", rest: 20, also: BASE64, example: "<32>" },
  {
    name: "stripe",
    starts: "pi_ seti_",
    rest: /\w{9,30}_secret_\w{9}/,
    example: "<24>_secret_<25>",
  },
  { name: "supabase", starts: "sbp_ sb_secret_", rest: 30, example: "<40 hex>" },
  { name: "twilio", starts: "SK", rest: /[a-f\d]{32}\b/, example: "<32 hex>" },
  {
    name: "twitter",
    starts: "AAAAAAAAAAAAAAAAAAAAA",
    rest: /\w{0,80}%[\w%]{30}/,
    example: "<20>%2F<50>",
  },
  {
    name: "password-hash",
    starts: "$2a$ $2b$ $2x$ $2y$ $argon2",
    rest: 40,
    also: "./+$=,",
    example: "12$<53>",
  },
  {
    name: "api-key",
    starts: `r8_ xai- pplx- nvapi- tvly- csk- pcsk_ fw_ pul- rnd_ vck_ vcp_ vci_ phx_ ddapp_
      ddpat_ bkua_ tfp_ cio_ sgp_ waka_ rubygems_ squ_ sqa_ sqp_ CLOJARS_ CFPAT- CCIPAT_
      FLWSECK- duffel_live_ shippo_live_ lsv2_ tskey- pat-na pat-eu re_`,
    rest: /[\w-]{0,40}[A-Za-z\d]{12}[\w-]{8}/,
    example: "<37>",
  },
  {
    name: "api-key",
    starts: "sk_ pat_ pat- apikey_ apikey- secret_ secret- token_ token-",
    rest: /(?!live_|test_|prod_)[\w-]{0,40}[A-Za-z\d]{20}/,
    example: "<32>",
  },
];
