// Values that a rule would hide, and that one library's payloads show to be harmless. A row is as
// narrow as that payload allows. The build leaves sources and examples out.

export interface Exception {
  /** The library or API that needs the row. */
  source: string;
  /** Matches the end of the value's key. */
  key: RegExp;
  value: RegExp;
  /** Matches another key that the same object must have. Such a row does not apply inside text. */
  beside?: RegExp;
  /** JSON that stays whole only because of the row. See tokens.ts for `<n>`. */
  example: string;
}

export const EXCEPTIONS: Exception[] = [
  {
    source: "Twilio's REST API, whose public ids are called SIDs",
    key: /(\b|_)(?<!\.)sids?$|Sids?$/,
    value: /^[A-Z]{2}[a-f\dX]{32}$/,
    example: '{ "sid": "SM<32 hex>", "account_sid": "AC<32 hex>" }',
  },
  {
    source: "tap-parser, whose results count the tests that passed",
    key: /^pass$/,
    value: /^\d{1,5}$/,
    beside: /^fail$/,
    example: '{ "ok": false, "count": 1287, "pass": 1284, "fail": 3 }',
  },
  {
    source: "Stripe's API, whose objects refer to others by id",
    key: /(authorization|session|token)$/,
    value: /^[a-z]{2,8}_[A-Za-z\d]{14,24}$/,
    beside: /^(object|livemode)$/,
    example: '{ "object": "issuing.transaction", "authorization": "iauth_<24>" }',
  },
  {
    source: "GitHub's REST API, which publishes keys in plain base64, as no API key is written",
    key: /^key$/,
    value: /[+/]/,
    beside: /^(key_id|title)$/,
    example: '{ "key_id": "1234", "key": "2S+<41>" }',
  },
  {
    source: "Microsoft Entra ID, whose errors about a password have a code in capitals",
    key: /^code$/,
    value: /^[A-Z]{1,7}\d{3,6}$/,
    example: '{ "error": "invalid password", "code": "AADSTS50126" }',
  },
  {
    source: "Material UI's `helperText` and Django REST framework's `help_text`, beside a label",
    key: /^help(erText|_text)$/,
    value: / /,
    example: '{ "label": "Password", "helperText": "Keep it safe" }',
  },
  {
    source: "Supabase Auth UI, whose translations have a link beside each form's labels",
    key: /^link_text$/,
    value: / /,
    example: '{ "button_label": "Update password", "link_text": "Back to the shop" }',
  },
];
