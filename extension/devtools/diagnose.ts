// Says why no content script runs in a tab. With only the `storage` permission, neither browser
// tells an extension outright, so the cause is worked out from what each of them does show.
import type { TabFacts, TabStatus } from "../relay-messages.js";

export interface PageFacts extends TabFacts {
  /** The browser does not let the extension evaluate code in the document. */
  isForbidden: boolean;
  /** The document loaded while the panel was open, so the extension was there in time. */
  isNewerThanPanel: boolean;
}

export function diagnose(facts: PageFacts): TabStatus {
  const { url = "", isForbidden, allowsSites, allowsFiles } = facts;
  const isFile = url.startsWith("file:");
  if (facts.isLoading) return "loading";
  if (url.startsWith("about:blank")) return "blank";
  // Firefox shows its error pages under the address that failed, and with an icon of its own.
  if (url.startsWith("http") && isForbidden && facts.hasBrowserIcon) return "load-failed";
  if (isFile && !allowsFiles) return "no-file-access";
  if (!isFile && !allowsSites) return "no-permission";
  if (url && !isFile && !url.startsWith("http")) return "off-limits";
  // Chromium gives no address for an error page, one of its own pages, or a file without access.
  if (isForbidden) return url || allowsFiles ? "failed-or-off-limits" : "failed-or-no-file-access";
  return facts.isNewerThanPanel ? "off-limits" : "needs-reload";
}
