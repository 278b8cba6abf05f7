import { type NamedLevel, STANDARD_LEVELS } from "../../../shared/levels.js";
import type { TabStatus } from "../../relay-messages.js";
import type { Connection } from "../model/page/connection.js";
import { LogFiles } from "../model/page/log-files.js";
import type { Source } from "../model/page/source.js";
import { Store } from "../reactive.js";

interface PageFields {
  /** The frames and workers that obey the panel, the top frame first. */
  all: Source[];
  /** Every frame and worker that is remembered, whether it has ended or not. */
  known: Source[];
  /** Why the first source that cannot be shown cannot be, and that source's label. */
  refusal: Source["refusal"];
  refusedLabel: string | undefined;
  status: TabStatus | undefined;
  /** The label of a page or frame that has stopped, as at a breakpoint. */
  pausedLabel: string | undefined;
  /** How many messages were too large, or not what the protocol describes. */
  rejected: number;
}

const isCustom = ({ name }: NamedLevel): boolean =>
  !STANDARD_LEVELS.some((standard) => standard.name === name);

const differ = (a: Source[], b: Source[]): boolean =>
  a.length !== b.length || a.some((source, at) => source !== b[at]);

/** What the views know of the inspected tab. It follows the connection at each `publish`. */
export class Pages extends Store<PageFields> {
  constructor(
    private readonly connection: Pick<
      Connection,
      "live" | "sources" | "status" | "paused" | "rejected" | "call"
    >,
    /** Reloads the tab, where the panel is able to. */
    readonly reload: (() => void) | undefined,
  ) {
    super({
      all: [],
      known: [],
      refusal: undefined,
      refusedLabel: undefined,
      status: undefined,
      pausedLabel: undefined,
      rejected: 0,
    });
  }

  /** The standard levels, and those that any page has added. */
  get levels(): NamedLevel[] {
    return [
      ...STANDARD_LEVELS,
      ...this.all.flatMap(({ globals }) => globals.levels.filter(isCustom)),
    ];
  }

  logFilesOf(source: Source): LogFiles {
    return new LogFiles(this.connection, source);
  }

  publish(): void {
    const { live, sources, status, paused, rejected } = this.connection;
    const all = live.filter(({ refusal }) => !refusal);
    const refused = live.find(({ refusal }) => refusal);
    const known = [...sources];
    if (differ(all, this.all)) this.write({ all });
    if (differ(known, this.known)) this.write({ known });
    this.write({ refusal: refused?.refusal, refusedLabel: refused?.label, status, rejected });
    this.write({ pausedLabel: paused?.label });
    for (const source of known) source.publish();
  }
}
