import browser from "webextension-polyfill";

void browser.devtools.panels.create(
  "Logtree",
  "/extension/icons/48.png",
  "/extension/devtools/panel.html",
);
