// The shell that runs the panel as a DevTools tab.
import browser from "webextension-polyfill";
import { startPanel } from "../panel/start.js";
import { extensionPort } from "./port.js";

const panel = startPanel(
  document.getElementById("panel") as HTMLElement,
  document,
  extensionPort(),
);
const follow = (theme: string): void => panel.setTheme(theme === "dark" ? "dark" : "light");

const { panels } = browser.devtools;
follow(panels.themeName);
panels.onThemeChanged?.addListener(follow);
(panels as { setThemeChangeHandler?: (handler: typeof follow) => void }).setThemeChangeHandler?.(
  follow,
);
