// A statement's parameters have no names, so its columns must tell that one of them is a credential.
import { CODE, type Kind, OPAQUE, PASSWORD, POSITIONAL } from "./kinds.js";
import { looksLike } from "./looks-like.js";
import { isAllowedName, judgeName } from "./names.js";
import { eachMatch } from "./patterns.js";
import type { Policy, Report } from "./policy.js";

const STATEMENT = /^[^]{0,60}?\b(?:select|update|delete from|(insert into[^)]*))\W/i;
/** A column that is compared with a placeholder or set to one, perhaps through a function. */
const BOUND_COLUMN = /\b\w{2,60}(?=["`\])]* ?(?:=|in) ?\w{0,20}\(?(?:\?|[$:@]\w))/gi;

/** The kind of credential among the parameters, if `text` is a statement that has one. */
export function credentialOfStatement(text: string, policy: Policy): Kind | undefined {
  const statement = /[=(]/.test(text) && STATEMENT.exec(text);
  if (!statement) return undefined;
  const inserted = statement[1]?.match(/\w+/g);
  let found: Kind | undefined;
  for (const column of inserted ?? text.match(BOUND_COLUMN) ?? []) {
    const kind = judgeName(column, policy);
    // A new row has many other values, so less of it is taken for a password.
    if (kind.isCredential || kind === OPAQUE) return inserted ? POSITIONAL : PASSWORD;
    if (kind === CODE) found = kind;
  }
  return found;
}

/** Reads the list at `start`, which follows its statement in Drizzle's and TypeORM's messages. */
export function findParameters(text: string, start: number, policy: Policy, report: Report): void {
  const kind = credentialOfStatement(text, policy);
  if (!kind || isAllowedName("params", policy)) return;
  // A stack's frames follow the list.
  const [list = ""] = text.slice(start).split(/\n +at /, 1);
  eachMatch(list, /[^\s,"[\]]+/g, ({ 0: value, index }, end) => {
    if (looksLike(kind, value, "params")) report(start + index, start + end);
  });
}
