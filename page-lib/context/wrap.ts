// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the only type that fits every function
export type AnyFunction = (this: any, ...args: any[]) => any;

/** Wraps a function, and works as a method decorator, standard or `experimentalDecorators`. */
export interface Wrapper {
  <F extends AnyFunction>(fn: F, context?: ClassMethodDecoratorContext): F;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): PropertyDescriptor;
}

export function makeWrapper(
  around: (call: () => unknown, self: unknown, args: unknown[]) => unknown,
): Wrapper {
  const wrap = (fn: unknown): AnyFunction => {
    if (typeof fn !== "function") throw new TypeError("Only a function or method can be wrapped.");
    const wrapped = function (this: unknown, ...args: unknown[]): unknown {
      return around(() => fn.apply(this, args), this, args);
    };
    return Object.defineProperties(wrapped, {
      name: { value: fn.name },
      length: { value: fn.length },
    });
  };
  return ((target: unknown, _key: unknown, descriptor?: PropertyDescriptor) =>
    descriptor ? { ...descriptor, value: wrap(descriptor.value) } : wrap(target)) as Wrapper;
}
