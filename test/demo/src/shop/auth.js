import { getLogger } from "logtree";
import { query } from "./db.js";

const log = getLogger(import.meta);

const randomText = () =>
  crypto.getRandomValues(new Uint32Array(4)).reduce((text, n) => text + n.toString(36), "");
const jwtPart = (json) => btoa(JSON.stringify(json)).replaceAll("=", "");

/** Made up afresh at each load, and on the window so that you can search for them. */
const fakeSecrets = (window.fakeSecrets = { password: randomText(), signature: randomText() });

// These calls are careless on purpose.
export async function signIn() {
  const form = { email: "demo@example.com", password: fakeSecrets.password };
  log.info("signing in", form);
  await query("SELECT * FROM users WHERE email = ?", form.email);
  const token = [jwtPart({ alg: "HS256" }), jwtPart({ sub: "demo" }), fakeSecrets.signature].join(
    ".",
  );
  log.info(`session opened with ${token}`);
  log.debug(
    "calling the API",
    new Request("/api/me", { headers: { Authorization: `Bearer ${token}` } }),
  );
  return "Signed in.";
}
