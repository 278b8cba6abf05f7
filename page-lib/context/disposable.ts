// TypeScript has these from 5.2, and then only with the right `lib`. Where it does, they merge.
// A module that names `Disposable` imports this one for effect, so that its types have them.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
  interface Disposable {
    [Symbol.dispose](): void;
  }
}

/** Compilers that lower `using` fall back to the registered symbol. */
export const DISPOSE: symbol = /* @__PURE__ */ (() =>
  Symbol.dispose ?? Symbol.for("Symbol.dispose"))();
