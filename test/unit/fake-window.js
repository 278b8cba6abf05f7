// Import before the library: enough of a window for its bridge to open.
const events = new EventTarget();

Object.assign(globalThis, {
  window: globalThis,
  top: globalThis,
  document: {},
  addEventListener: events.addEventListener.bind(events),
  dispatchEvent: events.dispatchEvent.bind(events),
});

export const fromPage = [];
addEventListener("logtree:to-panel", ({ detail }) => fromPage.push(JSON.parse(detail)));

export const toPage = (command) =>
  dispatchEvent(new CustomEvent("logtree:to-page", { detail: JSON.stringify(command) }));
