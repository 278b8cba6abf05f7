// The text that a rewritten function gains. It is ES2015, since it may be added after a compiler
// has lowered the rest, and it refers to nothing outside the function but `globalThis`.
import { FRAME_FACTORY, type Step } from "../../context/frame-steps.js";

/** The function's own frame, and the start of every other name that is added. */
export const FRAME = "__logtree";

export const OPEN_FRAME = `const ${FRAME}=(globalThis.${FRAME_FACTORY}||(()=>v=>v))();`;

/** What goes before and after an expression to pass its value through a step. */
export const around = (step: Step): [before: string, after: string] => [
  ` ${FRAME}(`,
  `,"${step}")`,
];

/** A step with no value to pass on. */
export const take = (step: Step): string => `${FRAME}(0,"${step}")`;
