// What code rewritten by the build plugin expects of the library. Such code is published and cached
// apart from the library, so this is a contract between releases: only add to it.

/** The global that makes a frame. Where it is missing, every step gives its value back unchanged. */
export const FRAME_FACTORY = "__logtreeFrame1";

export type Step =
  /** Before a suspension. */
  | "pause"
  /** After one. */
  | "resume"
  /** After a `yield`: a generator runs in the scope of whoever asks for the next value. */
  | "adopt"
  /** Wraps what `for await` iterates, to pause before its implicit awaits. */
  | "iterate"
  /** The same for `yield*`. */
  | "delegate"
  /** The same for `await using`. */
  | "resource"
  /** Disposing of a null resource awaits too, so a plain `using` of this step's result pauses first. */
  | "pauser";

export type Frame = (value: unknown, step: Step, resource?: unknown) => unknown;
