// A browser makes a request that CORS forbids look just like a failed connection. The request
// itself is the only clue to which it was.
import type { HeaderMap } from "./headers.js";

/** What a page may send to another origin without asking first. */
const SAFE_CONTENT_TYPE =
  /^(text\/plain|multipart\/form-data|application\/x-www-form-urlencoded)\b/i;
const SAFE_HEADERS = ["accept", "accept-language", "content-language"];

export const isCrossOrigin = (url: URL): boolean =>
  url.origin !== (globalThis.location?.origin ?? url.origin);

const needsPreflight = ([name, value]: [string, string]): boolean =>
  name === "content-type" ? !SAFE_CONTENT_TYPE.test(value) : !SAFE_HEADERS.includes(name);

/** Sentences to append to "the collector did not answer", or nothing if CORS cannot be the cause. */
export function corsHint(url: URL, headers: HeaderMap, timedOut = false): string {
  if (!isCrossOrigin(url)) return "";
  if (Object.entries(headers).some(needsPreflight)) {
    return (
      ". If it is running, the likely cause is that it does not answer the CORS preflight, an OPTIONS request" +
      '. Make it allow this origin, or avoid the preflight with headers: { "Content-Type": "text/plain" } and no other header'
    );
  }
  // Without a preflight, a missing CORS header fails the request at once.
  return timedOut
    ? ""
    : ". If it is running, check that it allows this origin by CORS in every answer";
}
