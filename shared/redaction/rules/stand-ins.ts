// Forms of text that are no secret under any name. A form that only one source has names that source.

export const STAND_INS: RegExp[] = [
  // A mask, a marker or a placeholder.
  /^([*•\s]*|\*{6,}\w{1,4}|[[<]?(redacted(:[\w-]+)?|REDACTED|FILTERED|[Ff]iltered)[\]>]?)$/,
  /^(<[a-z]+(>?|[a-z_]+>)|\$\{\w+}?|\$[A-Z]+_[A-Z_]+|\{\{\w+}})$/,
  // A header's name, a public key, and the name of an Amazon or Azure resource.
  /^([xX]|Content|Accept)-[A-Za-z-]+$|^(ssh|ecdsa)-[\w-]+ |^arn:aws|^\/subscriptions\//,
  // A version or another specifier in npm's and pnpm's package.json.
  /^(workspace|catalog):|^(file|npm|github):[a-z.-]*[/@][a-z./@-]*[~^\d.]*$/,
  /^(([~^>]|>=)\d[\d.x]*|\d+\.x|[>=v]*\d\d?\.\d{1,3}\.\d{1,3})(-[a-z]+[.\d]*| [<|].*)?$/,
  // A route or an address with nothing generated in it, a file's path and a script's address.
  /^(https?:\/\/[a-z.-]+|\.{0,2})(\/[a-z_.:{}-]{0,19}\d{0,4})+$/,
  /^[a-z\d@./_-]{1,70}\/[a-z_.-]{1,19}\.[a-z]{2,4}$|^https?:[^?=]*\.m?js$/,
  // An error's name or code, with those of Chrome, Firebase and OAuth, and Laravel's validation rules.
  /^(([A-Z][a-z]+)+(Error|Exception)(:|$)|((net::)?ERR_[A-Z_]+|auth\/[a-z-]+)$)/,
  /^(invalid_[a-z_]+|[a-z_]+_(required|denied|expired|failed|error))$|^(required|nullable)\|/,
  // A sentence about a password, and a button's text. One that says "my" may be a passphrase.
  /^(Pass\w+|Token|(The|This) (pass\w+|token)) [a-z]+ /,
  /^(?=[A-Z])(?!.*([Mm]y |[Ss]ecret))[A-Z][a-z]+( [a-z']+)* ([Pp]assword|token)\b[a-z' ]*[.?:]?$/,
  // The same in the other languages of a translation catalogue.
  /^(?!Mein|Mi|Mon)[A-ZА-Я]\S* \D*(contraseña|senha|Passwort|mot de passe|пароль)[^\d!]*$/,
  /^[^ -~]*(密码|パスワード)[^ -~]*$/,
  // What an API key is called, in any language.
  /^(([^ \d]{2,9} ){1,2}API|API([ -]|(?![ -~]))[^ \d]{1,12})$/,
];
