import { type Level, NOTSET, parseLevel } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { errorToText, messageInOrder } from "../../shared/record-text.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import type { Filter, FilterObject } from "../types/filter.js";
import type { RecordFormatter } from "../types/handler.js";
import { addedAs, toFilter } from "./filter.js";
import { checkOptions } from "./options.js";
import { layoutOf } from "./record-notes.js";
import { reportOnce } from "./report.js";
import { state } from "./state.js";

export interface HandlerOptions {
  /** Shown in the panel and by `explain`. */
  name?: string;
  level?: Level;
  formatter?: RecordFormatter;
  filters?: readonly (Filter | FilterObject)[];
  /** One more filter, after `filters`. */
  filter?: Filter | FilterObject;
}

export const HANDLER_OPTIONS = "name level formatter filters filter";

/**
 * Reports a misspelt option of a handler that has never thrown for one. `own` is separated by spaces.
 * A subclass may have options of its own, so only `type` itself is checked.
 */
export function reportUnknownOptions(
  handler: Handler,
  type: object,
  options: object,
  own = "",
): void {
  if (handler.constructor !== type) return;
  try {
    checkOptions(handler.name, options, `${own} ${HANDLER_OPTIONS}`.trim());
  } catch (error) {
    reportOnce(options, (error as Error).message);
  }
}

/** Sends records somewhere. Extend it and implement `emit`. */
export abstract class Handler {
  name: string;
  level: number = NOTSET;
  /** Assigning anything but a formatter throws. */
  declare formatter: RecordFormatter | undefined;
  filters: readonly Filter[] = [];
  /** Asks for `record.location` whatever the formatter says. */
  declare needsLocation?: boolean;
  /** False closes the handler without flushing it first. */
  declare flushOnClose?: boolean;

  constructor({ name, level = NOTSET, formatter, filters = [], filter }: HandlerOptions = {}) {
    defineFormatterAccessor();
    this.name = name ?? (new.target.name || "Handler");
    this.level = parseLevel(level, state.levels);
    this.formatter = formatter;
    this.filters = (filter === undefined ? [...filters] : [...filters, filter]).map(toFilter);
  }

  /** @internal Keeps Vue from making it reactive, behind a Proxy that private fields refuse. */
  get [Symbol.toStringTag](): string {
    return "Handler";
  }

  abstract emit(record: LogRecord): unknown;

  setLevel(level: Level): void {
    this.level = parseLevel(level, state.levels);
  }

  setFormatter(formatter: RecordFormatter | null | undefined): void {
    this.formatter = formatter ?? undefined;
  }

  /** The formatter's text. Without one, the message and then the error, as in Python. */
  format(record: LogRecord): string {
    if (this.formatter) return this.formatter.format(record);
    const message = escapeControls(messageInOrder(record, layoutOf(record)?.order));
    return record.error ? message + indentLines(`\n${errorToText(record.error)}`) : message;
  }

  addFilter(given: Filter | FilterObject): void {
    const filter = toFilter(given);
    if (!this.filters.includes(filter)) this.filters = [...this.filters, filter];
  }

  removeFilter(filter: Filter | FilterObject): void {
    this.filters = this.filters.filter((other) => other !== addedAs(filter));
  }

  flush(): void | Promise<void> {}

  close(): void | Promise<void> {}
}

/** `false`, as from `isDev && formatter`, stands for none. */
export function checkFormatter(formatter: RecordFormatter | undefined): void {
  if (formatter && typeof formatter.format !== "function") {
    throw new TypeError(
      'A formatter must be an object with a format method, such as new Formatter({ format: "%(message)s" }).',
    );
  }
}

// A symbol rather than a private field, which would throw when read through a Proxy.
const FORMATTER = /* @__PURE__ */ Symbol();
type FormatterHolder = { [FORMATTER]?: RecordFormatter };

/**
 * It is not an accessor of the class, because TypeScript would then refuse a subclass with a
 * `formatter` field. It is not defined at import, because a bundler could then never drop the class.
 */
function defineFormatterAccessor(): void {
  if (Object.hasOwn(Handler.prototype, "formatter")) return;
  Object.defineProperty(Handler.prototype, "formatter", {
    configurable: true,
    get(this: FormatterHolder) {
      return this[FORMATTER];
    },
    set(this: FormatterHolder, formatter: RecordFormatter | undefined) {
      checkFormatter(formatter);
      this[FORMATTER] = formatter || undefined;
    },
  });
}

export function checkHandler(handler: Handler): void {
  if (typeof handler?.emit !== "function" || !handler.filters) {
    throw new TypeError("A handler must be an instance of a class that extends Handler.");
  }
  // A subclass's own `formatter` field bypasses the setter.
  checkFormatter(handler.formatter);
}
