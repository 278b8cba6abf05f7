import type { Fields } from "../../shared/record.js";
import type { Handler } from "../core/handler.js";
import { reportOnce } from "../core/report.js";
import { readLevels, scope, type ScopeOptions } from "./scope.js";
import { makeWrapper, type Wrapper } from "./wrap.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it fits whatever function is wrapped
type FromCall<T> = (this: any, ...args: any[]) => T;

export interface ScopedOptions extends Omit<ScopeOptions, "fields" | "handler"> {
  /** A function gets the arguments and the `this` of each call. */
  fields?: Fields | FromCall<Fields | undefined>;
  /** Each run closes its handler, so give a function that makes one. If it declares a parameter, it gets the call's arguments. */
  handler?: Handler | FromCall<Handler>;
}

/** `scope` as a wrapper for a function or a decorator on a method. */
export function scoped(name: string, { fields, handler, ...options }: ScopedOptions = {}): Wrapper {
  readLevels(name, options);
  return makeWrapper((call, self, args) => {
    // What goes wrong depends on the app's data, and must not keep its function from running.
    const fromCall = <T>(make: FromCall<T>): T | undefined => {
      try {
        return make.apply(self, args);
      } catch (error) {
        return void reportOnce(make, `scope "${name}" could not be set up for a call`, error);
      }
    };
    const own = {
      fields: typeof fields === "function" ? fromCall(fields) : fields,
      // One whose parameters are all optional expects none: they are not the wrapped function's.
      handler:
        typeof handler !== "function" ? handler : handler.length ? fromCall(handler) : handler(),
    };
    return scope(name, { ...options, ...own }, call);
  });
}
