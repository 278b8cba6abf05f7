// The mounted panel, built from its source with a hook that notes each component that is drawn.
import { Fragment, options } from "preact";
import { Clock } from "../../../extension/panel/stores/clock.js";

export { mountPanel } from "../../../extension/embed/index.js";

const drawn = new Set();
// `__r` is the hook that Preact calls just before a component runs. Signals and hooks use it too.
const beforeRender = options.__r;
options.__r = (vnode) => {
  beforeRender(vnode);
  if (vnode.type !== Fragment) drawn.add(vnode.type.name);
};

/** The names of the components drawn since the last call. */
export function takeDrawn() {
  const names = [...drawn].sort();
  drawn.clear();
  return names;
}

let onTick = () => {};
const { tick } = Clock.prototype;
Clock.prototype.tick = function () {
  onTick();
  tick.call(this);
};

/** Waits for `count` ticks of the panel's clock, and returns what was drawn meanwhile. */
export async function drawnDuringTicks(count) {
  takeDrawn();
  for (let left = count; left > 0; left--) await new Promise((resolve) => (onTick = resolve));
  return takeDrawn();
}
