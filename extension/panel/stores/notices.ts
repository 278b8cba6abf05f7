import { Store } from "../reactive.js";

export interface Notice {
  text: string;
  isProblem: boolean;
}

/** The one message to the user at the foot of the panel. */
export class Notices extends Store<{ current: Notice | undefined }> {
  constructor() {
    super({ current: undefined });
  }

  tell(text: string, isProblem = false): void {
    this.write({ current: { text, isProblem } });
  }

  dismiss(): void {
    this.write({ current: undefined });
  }
}
