import { stringify } from "../../shared/json.js";
import type { Command } from "../../shared/protocol.js";
import { listenToPage, onRewrite, tellPage } from "../page-events.js";
import { soon } from "../panel/host.js";
import { newId } from "../panel/model/page/requests.js";
import type { PanelPort } from "../panel/port.js";
import { findSourceMap } from "../source-maps/find.js";
import { watchLoadedScripts } from "../source-maps/loaded-scripts.js";

const STORAGE_PREFIX = "logtree:";

export function embeddedPort(signal: AbortSignal): PanelPort {
  const name = `embedded-${newId()}`;
  const command = (message: Command): void => tellPage(stringify(message));
  const frame = {
    link: "window",
    origin: location.origin,
    isTop: true,
    isThirdParty: false,
    isPrivate: false,
  };
  return {
    name,
    open(listener) {
      watchLoadedScripts(signal);
      // Later, so that the panel's work never runs inside the app's log call.
      const listenAgain = listenToPage(
        (text) => soon(() => signal.aborted || listener({ type: "page", ...frame, text })),
        signal,
      );
      onRewrite(() => {
        listenAgain();
        listener({ type: "rewritten", link: frame.link });
        // After the library's own observer, which makes it listen again.
        soon(() => command({ type: "discover" }));
      }, signal);
      signal.addEventListener("abort", () => command({ type: "detach", panel: name }));
      command({ type: "discover" });
      listener({ type: "status", status: "no-library" });
    },
    send(_link, text) {
      if (!signal.aborted) tellPage(text);
    },
    findSourceMap: (_link, script, time) => findSourceMap(script, time),
    identifyPage: async () => ({ origin: frame.origin, link: frame.link }),
    load: async (key) =>
      JSON.parse(localStorage.getItem(STORAGE_PREFIX + key) ?? "null") as unknown,
    async save(key, value) {
      if (value == null) localStorage.removeItem(STORAGE_PREFIX + key);
      else localStorage.setItem(STORAGE_PREFIX + key, stringify(value));
    },
  };
}
