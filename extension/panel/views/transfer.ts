// Ways out of the panel: the clipboard and downloads.
import { Timer } from "../host.js";

/** DevTools panels may not use the Clipboard API, so the older command goes first. */
export async function copyText(text: string): Promise<boolean> {
  let isCopied = false;
  const onCopy = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = true;
  };
  addEventListener("copy", onCopy, true);
  document.execCommand("copy");
  removeEventListener("copy", onCopy, true);
  try {
    if (!isCopied) await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  new Timer(() => URL.revokeObjectURL(href)).start(60_000);
}
