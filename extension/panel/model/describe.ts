// Overrides and rules in words.
import { type NamedLevel, nameOfLevel } from "../../../shared/levels.js";
import type { LayerInfo, Rule } from "../../../shared/protocol.js";

export const plural = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function duration(ms: number): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}

/** What limits a setting to some calls, such as "inside scope checkout". Empty if nothing does. */
export function describeCondition(setting: LayerInfo | Rule): string {
  const rule = "id" in setting ? setting : setting.rule;
  if (!rule) {
    const { conditional, condition } = setting as LayerInfo;
    // An older library says only that there is one.
    return condition ?? (conditional ? "while its condition holds" : "");
  }
  return [
    rule.scope && `inside scope ${rule.scope}`,
    rule.url && `while the URL matches ${rule.url}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** "DEBUG on shop and below, inside scope checkout". A setting is never told without its condition. */
export function describeSetting(setting: LayerInfo | Rule, levels: readonly NamedLevel[]): string {
  return [describeEffect(setting, levels), describeCondition(setting)].filter(Boolean).join(", ");
}

function describeEffect(setting: LayerInfo | Rule, levels: readonly NamedLevel[]): string {
  const { logger, level, force, disabled, propagate, handlerLevel } = setting;
  const { handler, filter, retuned } = setting as Partial<LayerInfo>;
  if (handlerLevel !== undefined)
    return `${retuned?.name ?? "a handler"}'s level at ${nameOfLevel(handlerLevel, levels)}`;
  const effects = [
    level !== undefined && nameOfLevel(level, levels),
    disabled !== undefined && (disabled ? "silence" : "not disabled"),
    propagate !== undefined && `propagate ${propagate ? "on" : "off"}`,
    handler && `handler ${handler.name}`,
    filter && `filter ${filter}`,
  ].filter(Boolean);
  return `${effects.join(", ") || "nothing"} on ${logger}${force ? " and below" : ""}`;
}

/** Read `now` only where the words depend on it, since a view that reads the clock keeps redrawing. */
export interface TimeSource {
  readonly now: number;
}

/** When a rule of the panel ends. */
export function describeRemaining(
  { until, count, url, scope, temporary }: Rule,
  clock: TimeSource,
): string {
  if (until) return `${duration(until - clock.now)} left`;
  if (count !== undefined) return `${plural(count, "record")} left`;
  if (url || scope) return "until cancelled";
  return temporary ? "until reload" : "until reset";
}

export function describeMarker(
  event: string,
  layer: LayerInfo,
  levels: readonly NamedLevel[],
): string {
  const who =
    layer.source === "panel"
      ? "Panel override"
      : layer.label
        ? `Override "${layer.label}"`
        : "Override";
  const count = event === "started" && layer.rule?.count;
  const limit = count ? `, for ${plural(count, "record")}` : "";
  return `${who} ${event}: ${describeSetting(layer, levels)}${limit}`;
}
