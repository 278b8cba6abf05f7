import { toneOf } from "../../shared/tones.js";

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

/** The page is left open at its end, which HTML allows, so that lines can be appended. */
export const htmlHeader = (title: string, header: string | undefined): string =>
  `<!doctype html>
<meta charset="utf-8">
<meta name="generator" content="logtree 1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escapeHtml(title)}</title>
<style>:root{color-scheme:light dark}pre{margin:0;padding:2px 6px;white-space:pre-wrap;border-bottom:1px solid #8884}.debug{opacity:.7}.warning{background:#fa02}.error{background:#f003}</style>
${header ? `<h1>${escapeHtml(header)}</h1>\n` : ""}`;

export function htmlLine(text: string, level: number): string {
  return `<pre class="${toneOf(level)}">${escapeHtml(text)}</pre>`;
}
