// The origins besides the frame's own from which a script or a map may be read. Chromium does not
// hold a content script to the page's Content-Security-Policy, so these are only the origins from
// which the page has itself been allowed a script.
import type { LoadedScript } from "./loaded-scripts.js";

/** The browser keeps this many reports, and drops the oldest. */
const KEPT_REPORTS = 100;

export const originOf = (url: string): string => (URL.canParse(url) ? new URL(url).origin : "");

/** The address in each report of the page's policy. It is empty where the policy only reports. */
function refusedAddresses(): string[] {
  if (typeof ReportingObserver === "undefined") return [];
  const observer = new ReportingObserver(() => {}, { types: ["csp-violation"], buffered: true });
  observer.observe();
  const reports = observer.takeRecords();
  observer.disconnect();
  return reports.map(({ body }) => {
    const { blockedURL = "", disposition } = body as { blockedURL?: string; disposition?: string };
    return disposition === "enforce" ? blockedURL : "";
  });
}

/** Chromium lists a script that it refused too, just as one whose answer the page may not see. */
export function allowedOrigins(scripts: readonly LoadedScript[]): Set<string> {
  const addresses = refusedAddresses();
  const refused = new Set(addresses.map(originOf));
  const mayBeRefused = (url: string): boolean =>
    addresses.length >= KEPT_REPORTS || refused.has(originOf(url));
  const allowed = scripts.filter(({ url, wasAnswered }) => wasAnswered || !mayBeRefused(url));
  return new Set(allowed.map(({ url }) => originOf(url)));
}
