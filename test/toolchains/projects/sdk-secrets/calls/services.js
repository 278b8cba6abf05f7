import { configureStore, createAsyncThunk } from "@reduxjs/toolkit";
import { AuthClient } from "@supabase/auth-js";
import { OidcClient } from "oidc-client-ts";
import PocketBase from "pocketbase";
import { origin } from "../server.js";
import { failureOf, form, generated, password, plainPassword } from "../support.js";

export default {
  "oidc-client-ts": {
    secret: password(),
    keeps: ["invalid_grant"],
    run(secret) {
      const client = new OidcClient({
        authority: origin,
        client_id: "shop",
        metadata: { token_endpoint: `${origin}/oidc/token` },
      });
      const credentials = { username: "ann", password: secret };
      return failureOf(() => client.processResourceOwnerPasswordCredentials(credentials));
    },
  },
  "Supabase Auth": {
    secret: generated(),
    keeps: ["invalid_credentials"],
    async run(secret) {
      const client = new AuthClient({
        url: `${origin}/auth`,
        headers: secret ? { apikey: secret } : {},
        autoRefreshToken: false,
        persistSession: false,
      });
      return { client, ...(await client.signInWithOtp({ email: "ann@shop.example" })) };
    },
  },
  PocketBase: {
    secret: generated(),
    keeps: ["Try again later"],
    run: (secret) =>
      failureOf(() => new PocketBase(origin).collection("shoes").getList(1, 20, { token: secret })),
  },
  "Redux Toolkit": {
    secret: plainPassword(),
    keeps: ["shoes", "account/update/rejected"],
    run(secret) {
      const update = createAsyncThunk("account/update", async (fields) => {
        const response = await fetch(origin, { method: "POST", body: JSON.stringify(fields) });
        throw new Error((await response.json()).message);
      });
      return configureStore({ reducer: () => null }).dispatch(update(form(secret)));
    },
  },
};
