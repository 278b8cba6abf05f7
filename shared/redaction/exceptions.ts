import { anyOf } from "./patterns.js";
import { EXCEPTIONS } from "./rules/exceptions.js";

const ANY_KEY = anyOf(...EXCEPTIONS.map(({ key }) => key));

/** Whether a row of the exceptions keeps this value. `keys` are those of its object, if it has one. */
export const isException = (key: string, value: string, keys: string[] = []): boolean =>
  ANY_KEY.test(key) &&
  EXCEPTIONS.some(
    (row) =>
      row.key.test(key) &&
      row.value.test(value) &&
      (!row.beside || keys.some((other) => row.beside?.test(other))),
  );
