// What DevTools can find out about a document in which no content script runs.
import type { TabFacts } from "../relay-messages.js";
import type { PageFacts } from "./diagnose.js";

/** The callback forms, because the polyfill's promises differ between the browsers here. */
interface DevtoolsApi {
  inspectedWindow: {
    eval(code: string, done: (value?: unknown, problem?: { isError?: boolean }) => void): void;
  };
  network: {
    getHAR(done: (log?: { entries?: unknown }) => void): void;
    onNavigated: { addListener(listener: (url: string) => void): void };
  };
}

const { inspectedWindow, network } = (
  globalThis as unknown as { chrome: { devtools: DevtoolsApi } }
).chrome.devtools;
const isFirefox = location.protocol === "moz-extension:";
const SOME_BROWSER_PAGE = "about:";

let navigatedTo: string | undefined;
if (!isFirefox) network.onNavigated.addListener((url) => (navigatedTo = url));

function askDocument(): Promise<{ answer: unknown; isForbidden: boolean }> {
  return new Promise((resolve) =>
    inspectedWindow.eval("[location.href, performance.timeOrigin]", (answer, problem) =>
      resolve({ answer, isForbidden: !!problem?.isError }),
    ),
  );
}

/** The address of a document that cannot be asked, as far as the browser gives it away. */
async function guessAddress(): Promise<string | undefined> {
  // Firefox hides only the addresses of its own pages, and of sites that the user has withdrawn.
  if (isFirefox) return SOME_BROWSER_PAGE;
  // Chromium refuses every request while it shows a page that extensions may not know of. Of the
  // pages that cannot be asked, that leaves about:blank and data: addresses.
  const isKnowable = await new Promise((resolve) => network.getHAR((log) => resolve(log?.entries)));
  return isKnowable ? (navigatedTo ?? SOME_BROWSER_PAGE) : undefined;
}

export async function gatherPageFacts(tab: TabFacts): Promise<PageFacts> {
  const { answer, isForbidden } = await askDocument();
  const [href, loadedAt] = Array.isArray(answer) ? (answer as unknown[]) : [];
  return {
    ...tab,
    url: tab.url ?? (typeof href === "string" ? href : await guessAddress()),
    isForbidden,
    // Firefox's PDF viewer gives neither an answer nor an error. A reload would not help there.
    isNewerThanPanel: typeof loadedAt !== "number" || loadedAt > performance.timeOrigin,
  };
}
