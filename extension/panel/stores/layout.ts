import { Store } from "../reactive.js";

interface LayoutFields {
  theme: "light" | "dark";
  tab: string;
  /** Whether long lines wrap. */
  wraps: boolean;
  openBar: "export" | "options" | undefined;
  /** Whether the list of keyboard shortcuts is open. */
  showsKeys: boolean;
}

/** Which parts of the panel are open, and how they look. None of it is saved. */
export class Layout extends Store<LayoutFields> {
  constructor() {
    super({ theme: "light", tab: "Records", wraps: false, openBar: undefined, showsKeys: false });
  }

  set(change: Partial<LayoutFields>): void {
    this.write(change);
  }
}
