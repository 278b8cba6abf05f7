// The `debug` package turns namespaces on one by one, while a level holds for a whole subtree.
// "On" becomes a level. "Off" cannot, since that level would also block later settings above it.
import { DEBUG } from "../../shared/levels.js";
import { passesGate } from "../../shared/routing.js";
import { currentPlan } from "../core/plan.js";
import { state } from "../core/state.js";
import { updateNode } from "../core/tree.js";
import type { LoggerNode } from "../types/tree.js";

export interface DebugLevels {
  isEnabled(node: LoggerNode, namespace: string): boolean;
  turnOn(node: LoggerNode): void;
  /** The package got a new setting, which outranks the levels that code has set so far. */
  restart(): void;
  /** Takes back the levels that were set for the package. */
  restore(): void;
}

/** `isWanted` asks the package's own setting. */
export function debugLevels(isWanted: (namespace: string) => boolean): DebugLevels {
  let wanted = new WeakMap<LoggerNode, boolean>();
  /** By logger, the level from before `turnOn`. */
  const replaced = new Map<LoggerNode, number>();
  /** By name of logger, the levels that have no say over the package's setting. */
  const outranked = new Map<string, number>();

  function turnOn(node: LoggerNode): void {
    if (node.level && outranked.get(node.name) !== node.level) return;
    wanted.set(node, true);
    if (node.level && node.level <= DEBUG) return;
    replaced.set(node, node.level);
    outranked.set(node.name, DEBUG);
    updateNode(node, { level: DEBUG });
  }

  function restore(): void {
    for (const [node, level] of replaced) if (node.level === DEBUG) updateNode(node, { level });
    replaced.clear();
    outranked.clear();
    wanted = new WeakMap();
  }

  function restart(): void {
    restore();
    for (const { name, level } of state.tree) if (level) outranked.set(name, level);
  }

  function isEnabled(node: LoggerNode, namespace: string): boolean {
    if (!wanted.has(node)) {
      wanted.set(node, isWanted(namespace));
      if (wanted.get(node)) turnOn(node);
    }
    const plan = currentPlan(node);
    const { value, logger, layer } = plan.level;
    const isTurnedOff = !wanted.get(node) && !layer && outranked.get(logger) === value;
    return !isTurnedOff && passesGate(plan, DEBUG, state.disable);
  }

  return { isEnabled, turnOn, restart, restore };
}
