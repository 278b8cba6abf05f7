// Learns when a function's work has ended, and gives its caller the result that it would have had.

type Finish = (failure?: { error: unknown }) => unknown;

/** Settles as `result` does, after `finish`. A rejection that nobody handles is still reported. */
const follow = (result: unknown, finish: Finish): Promise<unknown> =>
  Promise.resolve(result).then(
    (value) => {
      finish();
      return value;
    },
    (error: unknown) => {
      finish({ error });
      throw error;
    },
  );

/** A promise with nothing of its own can be swapped for another. Node and zone.js add bookkeeping. */
const isPlainPromise = (promise: object): boolean =>
  Object.getPrototypeOf(promise) === Promise.prototype &&
  Object.getOwnPropertyNames(promise).every((key) => key.startsWith("__zone_symbol__"));

/**
 * A query builder runs its query at each call of `then`. Having made one, we hand its outcome to the
 * next caller, for whom it was meant.
 */
function followThenable(thenable: PromiseLike<unknown>, finish: Finish): void {
  const { then } = thenable;
  const outcome = follow({ then: then.bind(thenable) }, finish);
  outcome.catch(() => {});
  const own = Object.getOwnPropertyDescriptor(thenable, "then");
  const thenOnce: PromiseLike<unknown>["then"] = (...callbacks) => {
    if (own) Object.defineProperty(thenable, "then", own);
    else Reflect.deleteProperty(thenable, "then");
    return outcome.then(...callbacks);
  };
  Reflect.defineProperty(thenable, "then", { value: thenOnce, configurable: true });
}

/** Calls `fn`, then `finish` when it returns, throws or, if it gave a promise, settles. */
export function runThen<T>(fn: () => T, finish: Finish): T {
  let result: T;
  try {
    result = fn();
  } catch (error) {
    finish({ error });
    throw error;
  }
  const thenable = result as PromiseLike<unknown>;
  if (typeof thenable?.then !== "function") finish();
  else if (isPlainPromise(thenable)) return follow(result, finish) as T;
  else if (thenable instanceof Promise) {
    // First in line, so that the work has ended before the caller goes on.
    void thenable.then(
      () => finish(),
      (error: unknown) => finish({ error }),
    );
  } else followThenable(thenable, finish);
  return result;
}
