import { Store } from "../reactive.js";

/** Something that the user can do, as a button or a menu item. */
export interface Action {
  text: string;
  /** Says more than the text has room for. */
  title?: string;
  run: () => void;
}

export interface Notice {
  text: string;
  isProblem: boolean;
}

/** The one message to the user at the foot of the panel. */
export class Notices extends Store<{ current: Notice | undefined; action: Action | undefined }> {
  constructor() {
    super({ current: undefined, action: undefined });
  }

  tell(text: string, isProblem = false): void {
    this.suggest(text, undefined, isProblem);
  }

  /** Says what could not be done, with a button for the step that would work, if there is one. */
  suggest(text: string, action: Action | undefined, isProblem = false): void {
    this.write({ current: { text, isProblem }, action });
  }

  dismiss(): void {
    this.write({ current: undefined, action: undefined });
  }
}
