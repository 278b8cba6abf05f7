/**
 * Runs in the page. The drivers keep DevTools open between tests, and so a page starts keeping hidden
 * calls while it loads. This drops them, so that every test starts as if DevTools had just opened.
 */
export function forgetDevtools() {
  const detail = JSON.stringify({ type: "watch" });
  dispatchEvent(new CustomEvent("logtree:to-page", { detail }));
}
