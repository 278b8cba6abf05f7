import { Handler, type HandlerOptions } from "../core/handler.js";

/** Does nothing. On a library's logger it keeps the fallback handler quiet. */
export class NullHandler extends Handler {
  constructor(options: HandlerOptions = {}) {
    super({ name: "NullHandler", ...options });
  }

  emit(): void {}
}
