import { isSensitive } from "./kinds.js";
import { isAllowedName, judgeName } from "./names.js";
import { matchAt } from "./patterns.js";
import type { Policy, Report } from "./policy.js";

const COOKIE =
  /([^\s=;&"']{1,99})=("[^\s;"]*"|[^\s;"'\\]*?)(?=[)\],]?(?:[\s"'\\]|$)|;|&\w{1,40}=)(; ?)?/y;
const ATTRIBUTE = /^(path|domain|expires|max-age|samesite|priority)$/i;
const PLAIN_VALUE = /^([a-z]{0,8}(-[A-Z]{2})?|\d\d?)$/;

/** Any cookie may be a credential, so only attributes and short words stay. Returns their end. */
export function findCookies(text: string, start: number, policy: Policy, report: Report): number {
  let at = start;
  for (let part; (part = matchAt(COOKIE, text, at));) {
    const [whole, name = "", value = "", more] = part;
    const isAttribute = at > start && ATTRIBUTE.test(name);
    const isPlain = PLAIN_VALUE.test(value) && !isSensitive(judgeName(name, policy));
    const from = at + name.length + 1;
    if (!isAttribute && !isPlain && !isAllowedName(name, policy))
      report(from, from + value.length, "cookie");
    at += whole.length;
    if (!more) break;
  }
  return at;
}
