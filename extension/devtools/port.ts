import browser, { type Runtime } from "webextension-polyfill";
import type { CallSite } from "../../shared/record.js";
import { Requests } from "../panel/model/page/requests.js";
import type { InspectedPage, PanelPort, PortEvent } from "../panel/port.js";
import {
  EXTENSION_PANEL,
  type FromPanel,
  PANEL_PORT,
  ROLL_CALL,
  type BackgroundRequest,
  type TabReport,
  type ToPanel,
} from "../relay-messages.js";
import type { SourceMapText } from "../source-maps/find.js";
import { diagnose } from "./diagnose.js";
import { gatherPageFacts } from "./page-facts.js";
import { Silences } from "./silences.js";

const RECONNECT_MS = 50;
/** Also keeps the background alive, which an idle port does not. */
const PROBE_MS = 1000;
const REQUEST_ATTEMPTS = 5;

interface ChromiumPanels {
  openResource?(
    url: string,
    line: number,
    column: number,
    done: (result?: { isError?: boolean }) => void,
  ): void;
}

/** A request is lost if the background stops just then. */
async function askBackground(
  request: BackgroundRequest,
  attempts = REQUEST_ATTEMPTS,
): Promise<unknown> {
  try {
    return await browser.runtime.sendMessage(request);
  } catch (error) {
    if (attempts === 1) throw error;
    return askBackground(request, attempts - 1);
  }
}

function sourceOpener(): PanelPort["openSource"] {
  const panels = (globalThis as { chrome?: { devtools: { panels: ChromiumPanels } } }).chrome
    ?.devtools.panels;
  if (!panels?.openResource) return undefined;
  return ({ file, line, column }: CallSite) =>
    new Promise((resolve) =>
      panels.openResource?.(file, line - 1, column - 1, (result) => resolve(!result?.isError)),
    );
}

export function extensionPort(): PanelPort {
  const maps = new Requests<SourceMapText | undefined>();
  const { tabId } = browser.devtools.inspectedWindow;
  let port: Runtime.Port | undefined;
  let listener: (event: PortEvent) => void = () => {};
  let latestReport: TabReport | undefined;
  const silences = new Silences(
    (link) => post({ type: "page", link, body: { type: "ping" } }),
    (link, isSilent) => listener({ type: "silence", link, isSilent }),
  );

  function post(message: FromPanel): void {
    try {
      port?.postMessage(message);
    } catch {
      // After reconnecting, every source says hello and is sent its settings again.
    }
  }

  async function takeReport(report: TabReport): Promise<void> {
    latestReport = report;
    const status = typeof report === "string" ? report : diagnose(await gatherPageFacts(report));
    // A content script may have answered in the meantime.
    if (typeof report === "string" || typeof latestReport !== "string")
      listener({ type: "status", status });
  }

  function connect(): void {
    port = browser.runtime.connect({ name: PANEL_PORT + tabId });
    port.onMessage.addListener((given) => {
      const message = given as ToPanel;
      if (message.type === "stored") {
        const { key, farewell } = message;
        post({ type: "farewell-taken", key });
        return listener(
          "tally" in farewell
            ? { type: "farewells-dropped", ...farewell }
            : { type: "farewell", ...farewell },
        );
      }
      if (message.type === "status") return void takeReport(message.report);
      if (message.type === "gone") silences.forget(message.link);
      if (message.type !== "page") return listener(message);
      const { body, ...frame } = message;
      silences.noteHeard(frame.link);
      if (typeof body === "string") listener({ ...frame, text: body });
      else if (body.type === "rewritten") listener({ type: "rewritten", link: frame.link });
      else if (body.type === "visit") listener({ ...body, link: frame.link });
      else if (body.type === "map") maps.resolve(body.id, body.map);
    });
    port.onDisconnect.addListener(() => {
      void browser.runtime.lastError;
      port = undefined;
      silences.forgetAll();
      listener({ type: "interrupted" });
      setTimeout(connect, RECONNECT_MS);
    });
  }

  return {
    name: EXTENSION_PANEL,
    open(given) {
      listener = given;
      connect();
      browser.runtime.onMessage.addListener((message: unknown) =>
        message === ROLL_CALL + tabId ? Promise.resolve(true) : undefined,
      );
      setInterval(() => {
        post({ type: "probe" });
        silences.pingAll();
      }, PROBE_MS);
    },
    send: (link, body) => post({ type: "page", link, body }),
    stash: (link, key, settings) =>
      post({ type: "page", link, body: { type: "stash", key, settings } }),
    findSourceMap: (link, script, time) =>
      maps.start((id) =>
        post({ type: "page", link, body: { type: "find-map", id, script, time } }),
      ),
    identifyPage: () =>
      askBackground({ type: "identify-page", tab: tabId }) as Promise<InspectedPage | null>,
    load: (key) => askBackground({ type: "load", key }),
    save: async (key, value) => void (await askBackground({ type: "save", key, value })),
    openSource: sourceOpener(),
    reloadPage: () => browser.devtools.inspectedWindow.reload({}),
  };
}
