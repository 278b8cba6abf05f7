import { duration, plural, type TimeSource } from "../describe.js";
import type { Source } from "../page/source.js";

export interface Reach {
  text: string;
  detail: string;
  /** Some calls were only counted. */
  hasGaps: boolean;
}

/** How far back the hidden calls of these pages go. */
export function reachOf(pages: Source[], clock: TimeSource): Reach {
  const total = (key: "calls" | "dropped" | "skipped"): number =>
    pages.reduce((sum, { kept }) => sum + (kept?.[key] ?? 0), 0);
  const [calls, dropped, skipped] = [total("calls"), total("dropped"), total("skipped")];
  const since = Math.min(...pages.map(({ kept }) => kept?.since ?? Infinity));
  const gaps = skipped ? `, ${skipped.toLocaleString("en")} only counted` : "";
  const details = [
    `${plural(calls, "hidden call")} kept.`,
    dropped && `${plural(dropped, "older one")} made room, from the loggers that call most.`,
    skipped && `${plural(skipped, "call")} came too fast to keep without slowing the page.`,
  ];
  return {
    text: `Rewind ${calls ? `reaches back ${duration(clock.now - since)}` : "is on"}${gaps}`,
    detail: details.filter(Boolean).join(" "),
    hasGaps: skipped > 0,
  };
}
