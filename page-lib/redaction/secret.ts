import { marker } from "../../shared/redaction/policy.js";

/** A value that logs as `[redacted:secret]`, even with redaction off. It does not keep the value. */
export interface Secret {
  toJSON(): string;
  toString(): string;
}

export const secret: (value: unknown) => Secret = () => {
  const hide = (): string => marker("secret");
  return Object.freeze({ toJSON: hide, toString: hide });
};
