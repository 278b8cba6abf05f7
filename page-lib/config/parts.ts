// Builds the formatters, filters and handlers of a configuration, touching no logger.
import { type Bag, isObject } from "../../shared/values.js";
import type { Filter } from "../core/filter.js";
import type { Handler, RecordFormatter } from "../core/handler.js";
import { type Classes, FILTERS, FORMATTERS, HANDLERS } from "./classes.js";
import { fold, join, type Reader } from "./reader.js";

const isFormatter = (value: unknown): value is RecordFormatter =>
  isObject(value) && typeof value.format === "function";
const isHandler = (value: unknown): value is Handler =>
  isObject(value) && typeof value.emit === "function";
const isFilter = (value: unknown): value is Filter => typeof value === "function";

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
    this.#specs = new Map(reader.entries(`${kind}s`, section));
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
  readonly filters: Shelf<Filter>;
  readonly handlers: Shelf<Handler>;
  /** Handlers made here, to close if the configuration is refused. */
  readonly made: Handler[] = [];
  /** Changes to handlers, put off because a factory may return one that is in use. */
  readonly setUps: (() => void)[] = [];
  readonly #formatters: Shelf<RecordFormatter>;

  constructor(
    private readonly reader: Reader,
    config: Bag,
  ) {
    this.#formatters = new Shelf(
      reader,
      "formatter",
      config.formatters,
      isFormatter,
      (path, spec) => this.#make(path, spec, FORMATTERS, "Formatter"),
    );
    this.filters = new Shelf(reader, "filter", config.filters, isFilter, (path, spec) =>
      this.#make(path, spec, FILTERS, "Filter"),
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
    const handler = this.#make(path, recipe, HANDLERS);
    if (!isHandler(handler)) return handler;
    this.setUps.push(() => {
      handler.name = `${name} (${handler.name.replace(/^.* \((.*)\)$/, "$1")})`;
      if (level !== undefined) handler.setLevel(level);
      if (formatter) handler.formatter = formatter;
      for (const filter of filters) handler.addFilter(filter);
    });
    return handler;
  }

  #make<T>(path: string, spec: unknown, classes: Classes<T>, usual?: string): unknown {
    const { reader } = this;
    const options: Bag = {};
    const { class: named, "()": factory = named ?? usual } = reader.fields(
      path,
      spec,
      "class ()",
      options,
    );
    if (typeof factory === "function") {
      const isClass =
        /^class\b/.test(String(factory)) ||
        isHandler(factory.prototype) ||
        isFormatter(factory.prototype);
      return isClass ? Reflect.construct(factory, [options]) : factory(options);
    }
    if (typeof factory !== "string") return reader.fail(path, 'needs a "class"');
    const wanted = fold(factory.replace(/.*\./, ""));
    const [known, make] =
      Object.entries(classes).find(([name]) => fold(name) === wanted)?.[1] ?? [];
    if (!make) {
      const names = Object.keys(classes).join(", ");
      return reader.fail(
        join(path, named ? "class" : "()"),
        `no class "${factory}" in a browser; there are ${names}`,
      );
    }
    const spelled = reader.fields(path, options, known ?? "");
    if (known?.includes("target")) {
      spelled.target = this.handlers.get(join(path, "target"), spelled.target);
      if (!spelled.target) return undefined;
    }
    const part = make(spelled as never);
    if (isHandler(part)) this.made.push(part);
    return part;
  }
}
