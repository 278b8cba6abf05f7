export type Fields = Readonly<Record<string, unknown>>;

export interface ScopeRef {
  readonly name: string;
  /** Tells one run of the scope from another. */
  readonly id: string;
}

export interface CallSite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly function?: string;
}

/** One log call, already snapshotted and redacted. */
export interface LogRecord {
  readonly name: string;
  readonly level: number;
  readonly levelName: string;
  readonly message: string;
  /** Epoch milliseconds. */
  readonly time: number;
  readonly extra: Fields;
  readonly args: readonly unknown[];
  readonly error?: Error;
  readonly scope?: ScopeRef;
  readonly location?: CallSite;
  /** A level hid the call, and it was brought back later. `time` is that of the call. */
  readonly rewound?: true;
}
