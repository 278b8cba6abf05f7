// The module that transformed code imports. It is emitted as source text, so `makeFrames` must not
// refer to anything outside itself. It meets the library only at the shared `flow` object, so
// dependencies need not be able to resolve `logtree`.

type Method = (...args: unknown[]) => unknown;

/**
 * One run of an async function. Its scope is current exactly while its code is on the stack:
 * `pause` goes before every suspension and `resume` after. Nothing here adds a promise or a tick.
 */
export interface Frame {
  pause<T>(value?: T): T | undefined;
  resume<T>(value?: T): T | undefined;
  /** For generators, which run in the scope of whoever asks for the next value. */
  adopt<T>(value?: T): T | undefined;
  /** Wraps what `for await` or `yield*` iterates, to pause before their implicit awaits. */
  iterate(iterable: unknown, isDelegated?: boolean): unknown;
  /** The same for `await using`. */
  resource(value: unknown): unknown;
  /** Disposing of nothing awaits too, so a plain `using` of this pauses first. */
  pauserFor(value: unknown): unknown;
}

function makeFrames(): () => Frame {
  const flow = ((globalThis as Record<symbol, { scope: unknown }>)[Symbol.for("logtree.flow.1")] ??=
    {
      scope: undefined,
    });
  const dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");
  const asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

  class ScopeFrame implements Frame {
    scope = flow.scope;
    outer = flow.scope;
    isRunning = true;

    pause<T>(value?: T): T | undefined {
      if (this.isRunning) flow.scope = this.outer;
      this.isRunning = false;
      return value;
    }

    resume<T>(value?: T): T | undefined {
      if (!this.isRunning) {
        this.outer = flow.scope;
        flow.scope = this.scope;
        this.isRunning = true;
      }
      return value;
    }

    adopt<T>(value?: T): T | undefined {
      if (!this.isRunning) this.scope = flow.scope;
      return this.resume(value);
    }

    /** The method of `owner`, made to run in the scope and leave the frame paused. */
    guard(owner: Record<PropertyKey, unknown>, key: PropertyKey, adopts?: boolean): unknown {
      const method = owner[key];
      if (typeof method !== "function") return method;
      return (...args: unknown[]) => {
        if (adopts) this.adopt();
        else this.resume();
        try {
          return (method as Method).apply(owner, args);
        } finally {
          this.pause();
        }
      };
    }

    iterate(iterable: Record<symbol, Method> | undefined, isDelegated?: boolean): unknown {
      const key = iterable?.[Symbol.asyncIterator] == null ? Symbol.iterator : Symbol.asyncIterator;
      if (typeof iterable?.[key] !== "function") return iterable;
      const iterator = iterable[key]() as Record<string, unknown>;
      const guard = (name: string): unknown =>
        this.pause(this.guard(iterator, name, isDelegated && name !== "return"));
      const guarded = {
        next: this.guard(iterator, "next", isDelegated),
        get return() {
          return guard("return");
        },
        get throw() {
          return guard("throw");
        },
      };
      return { [key]: () => guarded };
    }

    resource(value: Record<symbol, unknown> | undefined): unknown {
      if (value == null || Object(value) !== value) return value;
      const key = value[asyncDispose] == null ? dispose : asyncDispose;
      return { [key]: this.guard(value, key) };
    }

    pauserFor(value: unknown): unknown {
      return value == null ? { [dispose]: () => this.pause() } : null;
    }
  }

  return () => new ScopeFrame();
}

export const runtimeSource = (): string => `export const frame = (${String(makeFrames)})();\n`;
