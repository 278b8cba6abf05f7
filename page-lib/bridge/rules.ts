// Turns a panel's settings into layers and into additions to the redaction policy.
import { matchesGlob } from "../../shared/glob.js";
import { stringify } from "../../shared/json.js";
import type { Commands, Rule } from "../../shared/protocol.js";
import { nodeOf } from "../core/get-logger.js";
import { addLayer, removeLayer } from "../core/layers.js";
import { fallbackHandler } from "../core/plan.js";
import { changePolicy, flow, state } from "../core/state.js";
import { now } from "../host/clock.js";
import { Timer } from "../host/tasks.js";
import type { LiveLayer } from "../types/tree.js";
import { handlerId } from "./describe.js";

/** A rule that has run out stays here, so that being sent again does not restart it. */
export type RuleLayers = Map<string, LiveLayer | undefined>;

function startRule(given: Rule): LiveLayer | undefined {
  const rule = { ...given };
  const { logger, level, force, disabled, propagate, handlerLevel, until, count, url, scope } =
    rule;
  if (until && until <= now()) return undefined;
  const handlers = rule.handlerId
    ? [
        fallbackHandler(),
        ...[...state.tree, ...state.layers].flatMap((owner) =>
          "handlers" in owner ? owner.handlers : owner.handler,
        ),
      ]
    : [];
  const holds = (): boolean | undefined =>
    (!url || matchesGlob(location.href, `*${url}*`)) &&
    (!scope || flow.scope?.path.some(({ name }) => name === scope));
  const layer: LiveLayer = addLayer({
    source: "panel",
    node: nodeOf(logger),
    rule,
    level,
    force,
    disabled,
    propagate,
    handlerLevel,
    retunes:
      handlers.find((handler) => handler && handlerId(handler) === rule.handlerId) ?? undefined,
    // A counted rule is conditional too, so that the calls it silences reach `spend`.
    when: url || scope || count ? holds : undefined,
    spend: () => rule.count && !--rule.count && removeLayer(layer),
  });
  if (until) new Timer(() => removeLayer(layer)).start(until - now());
  return layer;
}

export function applyRules(layers: RuleLayers, rules: readonly Rule[]): void {
  const wanted = new Set(rules.map(({ id }) => id));
  for (const [id, layer] of layers) {
    if (!wanted.has(id) && layers.delete(id) && layer) removeLayer(layer);
  }
  for (const rule of rules) if (!layers.has(rule.id)) layers.set(rule.id, startRule(rule));
}

/** The panels' additions have lists of their own: no command can reach what code configured. */
export function applyRedaction(panels: Commands["settings"][]): void {
  const { policy } = state;
  const [keys, literals] = (["keys", "literals"] as const).map((list) =>
    panels
      .flatMap((settings) => settings[list] ?? [])
      .filter((text) => text && typeof text === "string"),
  ) as [string[], string[]];
  if (stringify([keys, literals]) !== stringify([policy.keys, policy.literals])) {
    changePolicy({ keys, literals });
  }
}
