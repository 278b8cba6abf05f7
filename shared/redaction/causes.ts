// A marker such as `[redacted:jwt]` names its own cause. So does a built-in name such as `password`.
// The record notes any other cause for the panel.
// A cause holds only a name that the record shows, never a value.

export interface Cause {
  /**
   * - `key`: the value's own name is one that the app or a panel added.
   * - `context`: something near the value, such as a sibling field, says that it is a credential.
   * - `registered`: the text was given to `registerSecret`, or added in a panel.
   * - `repeat`: the text is also a redacted value elsewhere in the record.
   */
  by: "key" | "context" | "registered" | "repeat";
  /** For a key or a context, the name that `allow` takes to keep the value. */
  name?: string;
}

export interface HasCauses {
  causes: readonly Cause[] | undefined;
}

export const MAX_CAUSES = 30;

/** Adds a cause, unless it is already there. */
export function noteCause(target: HasCauses, by: Cause["by"], name?: string): void {
  const { causes = [] } = target;
  const isNoted = causes.some((cause) => cause.by === by && cause.name === name);
  if (!isNoted && causes.length < MAX_CAUSES) target.causes = [...causes, { by, name }];
}
