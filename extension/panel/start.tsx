import { options, render } from "preact";
import { soon } from "./host.js";
import type { PanelPort } from "./port.js";
import { startStores, stopStores } from "./stores/index.js";
import styles from "./styles/index.css?inline";
import { App } from "./views/app.js";

// Preact's own scheduling would stop for good if fake timers swallowed one of its callbacks.
options.debounceRendering = options.requestAnimationFrame = soon;

export interface RunningPanel {
  setTheme(theme: "light" | "dark"): void;
  /** Makes every element anew, and keeps the records and settings. */
  rebuild(): void;
  stop(): void;
}

/** A constructed style sheet, because a strict content security policy forbids `<style>`. */
export function startPanel(
  container: HTMLElement | ShadowRoot,
  styleRoot: DocumentOrShadowRoot,
  port: PanelPort,
): RunningPanel {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  styleRoot.adoptedStyleSheets = [sheet];
  const stores = startStores(port);
  render(<App stores={stores} />, container);
  return {
    setTheme: (theme) => stores.layout.set({ theme }),
    rebuild() {
      render(null, container);
      render(<App stores={stores} />, container);
    },
    stop() {
      stopStores(stores);
      render(null, container);
    },
  };
}
