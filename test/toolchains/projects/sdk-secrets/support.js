import { createHash } from "node:crypto";

let count = 0;
const digest = (encoding) => createHash("sha512").update(`seed ${count++}`).digest(encoding);

/** Fake secrets. Each is new, and every run makes the same ones. */
export const generated = (length = 32) => digest("base64").replace(/\W/g, "").slice(0, length);
export const hex = (length = 32) => digest("hex").slice(0, length);
export const password = () => `Horse${hex(4)}!${generated(4)}`;
/** Only its name can give this one away. */
export const plainPassword = () =>
  generated(60)
    .replace(/[^a-z]/g, "")
    .slice(0, 9);

/** What a form sends: with a password if there is one, and otherwise a search. */
export const form = (secret) => ({ q: "shoes", ...(secret && { password: secret }) });

/** What a call throws or rejects with. */
export async function failureOf(call) {
  let result;
  try {
    result = await call();
  } catch (error) {
    return error;
  }
  throw new Error(`The call was meant to fail, and gave ${JSON.stringify(result)}.`);
}
