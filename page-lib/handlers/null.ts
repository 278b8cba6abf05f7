import { Handler, type HandlerOptions, reportUnknownOptions } from "../core/handler.js";

/** Does nothing. On a library's logger it keeps the fallback handler quiet. */
export class NullHandler extends Handler {
  constructor(options: HandlerOptions = {}) {
    super({ name: "NullHandler", ...options });
    reportUnknownOptions(this, NullHandler, options);
  }

  emit(): void {}
}
