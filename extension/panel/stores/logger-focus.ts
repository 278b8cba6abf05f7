import type { DescribedNode } from "../../../shared/diagnosis/described-tree.js";
import { parentName } from "../../../shared/logger-names.js";
import type { Source } from "../model/page/source.js";
import { type LoggerRef, refKey } from "../model/tree/tree-rows.js";
import { Store } from "../reactive.js";
import type { Filters } from "./filters.js";
import type { Records } from "./records.js";

interface FocusFields {
  /** The `refKey` of each logger whose children are hidden. */
  collapsed: ReadonlySet<string>;
  /** A logger that the tree points out without filtering by it. */
  revealed: LoggerRef | undefined;
  /** The logger of the record last selected or asked about, until one is chosen in the tree. */
  asked: LoggerRef | undefined;
}

export interface LocatedLogger {
  source: Source;
  node: DescribedNode;
}

/** Which logger the user is looking at, and which branches of the tree are open. */
export class LoggerFocus extends Store<FocusFields> {
  constructor(
    private readonly filters: Pick<Filters, "logger">,
    private readonly records: Pick<Records, "sources">,
  ) {
    super({ collapsed: new Set(), revealed: undefined, asked: undefined });
  }

  /** The logger that is selected in the tree. */
  get inTree(): LoggerRef | undefined {
    return this.revealed ?? this.filters.logger;
  }

  /** The logger that Why and Overrides are about. */
  get subject(): LocatedLogger | undefined {
    return this.locate(this.asked ?? this.inTree);
  }

  /** That logger, or else the first root. */
  locate(logger: LoggerRef | undefined): LocatedLogger | undefined {
    const { sources } = this.records;
    const source = sources.find(({ key }) => key === logger?.sourceKey) ?? sources[0];
    return (
      source && { source, node: source.tree.nodes.get(logger?.name ?? "") ?? source.tree.root }
    );
  }

  ask(logger: LoggerRef | undefined): void {
    this.write({ asked: logger });
  }

  /** Points a logger out, and opens the branches above it. */
  reveal(source: Source, name: string): void {
    const collapsed = new Set(this.collapsed);
    for (let above = parentName(name); above; above = parentName(above))
      collapsed.delete(refKey(source, above));
    this.write({ collapsed, revealed: { sourceKey: source.key, name }, asked: undefined });
  }

  toggleBranch(source: Source, name: string): void {
    const collapsed = new Set(this.collapsed);
    if (!collapsed.delete(refKey(source, name))) collapsed.add(refKey(source, name));
    this.write({ collapsed });
  }

  /** Goes back to the logger that the list is filtered by. */
  followFilter(): void {
    this.write({ asked: undefined, revealed: undefined });
  }
}
