import { Timer } from "../../host.js";

const TIMEOUT_MS = 15_000;

/** Matches answers that arrive as messages to the requests that caused them. */
export class Requests<T> {
  readonly #waiting = new Map<string, (answer: T) => void>();

  start(send: (id: string) => void): Promise<T> {
    const id = newId();
    return new Promise((resolve, reject) => {
      const timer = new Timer(() => {
        this.#waiting.delete(id);
        reject(new Error("The page did not answer."));
      }).start(TIMEOUT_MS);
      this.#waiting.set(id, (answer) => {
        timer.stop();
        resolve(answer);
      });
      send(id);
    });
  }

  resolve(id: string, answer: T): void {
    this.#waiting.get(id)?.(answer);
    this.#waiting.delete(id);
  }
}

export const newId = (): string => Math.random().toString(36).slice(2);
