import { getLogger } from "logtree";
import { query } from "./db.js";
import { fakeSecrets } from "./secrets.js";

const log = getLogger(import.meta);

const jwtPart = (json) => btoa(JSON.stringify(json)).replaceAll("=", "");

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
