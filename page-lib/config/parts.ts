// Builds the formatters, filters and handlers of a configuration, touching no logger.
import { type Bag, isObject } from "../../shared/values.js";
import { isFilterObject } from "../core/filter.js";
import type { Handler } from "../core/handler.js";
import type { Filter, FilterObject } from "../types/filter.js";
import type { RecordFormatter } from "../types/handler.js";
import { build, type BuildContext } from "./build.js";
import { FILTERS, FORMATTERS, HANDLERS } from "./classes.js";
import { isRemark, join, type Reader } from "./reader.js";

export type AnyFilter = Filter | FilterObject;

const isHandler = (value: unknown): value is Handler =>
  isObject(value) && typeof value.emit === "function";
const isFormatter = (value: unknown): value is RecordFormatter =>
  isObject(value) && typeof value.format === "function" && !isHandler(value);
const isFilter = (value: unknown): value is AnyFilter =>
  typeof value === "function" || isFilterObject(value);

/** The named parts of one kind. A part that is wrong keeps its name, so it is reported only once. */
class Shelf<T> {
  readonly built = new Map<string, T | undefined>();
  readonly #specs: Map<string, unknown>;
  readonly #building = new Set<string>();

  constructor(
    private readonly reader: Reader,
    private readonly kind: string,
    section: unknown,
    private readonly is: (value: unknown) => value is T,
    private readonly build: (path: string, spec: unknown, name: string) => unknown,
  ) {
    const isComment = ([name, spec]: [string, unknown]): boolean =>
      isRemark(name) && typeof spec === "string";
    this.#specs = new Map(reader.entries(`${kind}s`, section).filter((entry) => !isComment(entry)));
  }

  buildAll(): void {
    for (const name of this.#specs.keys()) this.get("", name);
  }

  get(path: string, reference: unknown): T | undefined {
    const { reader, kind } = this;
    if (this.is(reference)) return reference;
    const name = reader.resolve(path, kind, reference, this.#specs.keys());
    if (name === undefined || this.built.has(name)) return this.built.get(name ?? "");
    if (this.#building.has(name))
      return reader.fail(path, `${kind} "${name}" leads back to itself`);
    this.#building.add(name);
    const own = join(`${kind}s`, name);
    const spec = this.#specs.get(name);
    const before = reader.problems.length;
    const part = this.is(spec) ? spec : reader.attempt(own, () => this.build(own, spec, name));
    if (!this.is(part) && reader.problems.length === before)
      reader.fail(own, `did not give a ${kind}`);
    this.built.set(name, this.is(part) ? part : undefined);
    return this.built.get(name);
  }
}

export class Parts {
  readonly filters: Shelf<AnyFilter>;
  /** The filters whose own entry has `inherit`. */
  readonly inherited = new Set<unknown>();
  readonly handlers: Shelf<Handler>;
  /** Handlers made here, to close if the configuration is refused. */
  readonly made: Handler[] = [];
  /** Changes to handlers, put off because a factory may return one that is in use. */
  readonly setUps: (() => void)[] = [];
  readonly #formatters: Shelf<RecordFormatter>;
  readonly #shop: BuildContext;

  constructor(
    private readonly reader: Reader,
    config: Bag,
  ) {
    this.#shop = {
      reader,
      handlerNamed: (path, reference) => this.handlers.get(path, reference),
      onMade: (part) => void (isHandler(part) && this.made.push(part)),
    };
    this.#formatters = new Shelf(
      reader,
      "formatter",
      config.formatters,
      isFormatter,
      (path, spec) => build(this.#shop, path, spec, FORMATTERS, "Formatter"),
    );
    this.filters = new Shelf(reader, "filter", config.filters, isFilter, (path, spec) =>
      this.#makeFilter(path, spec),
    );
    this.handlers = new Shelf(reader, "handler", config.handlers, isHandler, (path, spec, name) =>
      this.#makeHandler(path, spec, name),
    );
    for (const shelf of [this.#formatters, this.filters, this.handlers]) shelf.buildAll();
  }

  listOf<T>(shelf: Shelf<T>, path: string, references: unknown): T[] {
    return this.reader.list(path, references).flatMap(([at, item]) => shelf.get(at, item) ?? []);
  }

  #makeHandler(path: string, spec: unknown, name: string): unknown {
    const { reader } = this;
    const recipe: Bag = {};
    const common = reader.fields(
      path,
      typeof spec === "function" ? { "()": spec } : spec,
      "level formatter filters",
      recipe,
    );
    const level = reader.level(join(path, "level"), common.level);
    const formatter =
      common.formatter === undefined
        ? undefined
        : this.#formatters.get(join(path, "formatter"), common.formatter);
    const filters = this.listOf(this.filters, join(path, "filters"), common.filters);
    const handler = build(this.#shop, path, recipe, HANDLERS);
    if (!isHandler(handler)) return handler;
    this.setUps.push(() => {
      handler.name = `${name} (${handler.name.replace(/^.* \((.*)\)$/, "$1")})`;
      if (level !== undefined) handler.setLevel(level);
      if (formatter) handler.formatter = formatter;
      for (const filter of filters) handler.addFilter(filter);
    });
    return handler;
  }

  #makeFilter(path: string, spec: unknown): unknown {
    const recipe: Bag = {};
    const { inherit } = this.reader.fields(path, spec, "inherit", recipe);
    const filter = build(this.#shop, path, recipe, FILTERS, "Filter");
    if (this.reader.flag(join(path, "inherit"), inherit)) this.inherited.add(filter);
    return filter;
  }
}
