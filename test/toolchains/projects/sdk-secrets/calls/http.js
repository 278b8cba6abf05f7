import { request as octokit } from "@octokit/request";
import axios from "axios";
import ky from "ky";
import { ofetch } from "ofetch";
import superagent from "superagent";
import { origin } from "../server.js";
import { failureOf, form, generated, hex, password, plainPassword } from "../support.js";

const url = `${origin}/search`;
const params = { page: 2, sort: "price-low-to-high", cursor: generated() };
const bearer = (secret) => (secret ? { authorization: `Bearer ${secret}` } : {});

export default {
  "axios: a body": {
    secret: plainPassword(),
    keeps: ["shoes", "price-low-to-high", params.cursor],
    run: (secret) => failureOf(() => axios.post(url, form(secret), { params })),
  },
  "axios: a form, through fetch": {
    secret: plainPassword(),
    keeps: ["q=shoes"],
    run: (secret) =>
      failureOf(() => axios.post(url, new URLSearchParams(form(secret)), { adapter: "fetch" })),
  },
  "axios: a body for a password's route": {
    secret: password(),
    keeps: ["u123"],
    run: (secret) =>
      failureOf(() =>
        axios.post("/account/password", { userId: "u123", ...form(secret) }, { baseURL: origin }),
      ),
  },
  "axios: basic authentication": {
    secret: password(),
    keeps: ["shoes"],
    run: (secret) =>
      failureOf(() =>
        axios.put(url, form(), { auth: secret && { username: "ann", password: secret } }),
      ),
  },
  "axios: a key among the parameters": {
    secret: hex(),
    keeps: ["price-low-to-high"],
    run: (secret) => failureOf(() => axios.get(url, { params: { ...params, api_key: secret } })),
  },
  "axios: a response": {
    secret: generated(),
    keeps: ["Try again later"],
    run: (secret) => axios.post(url, form(), { headers: bearer(secret), validateStatus: null }),
  },
  ky: {
    secret: generated(),
    keeps: ["price-low-to-high"],
    run: (secret) =>
      failureOf(() =>
        ky.post(url, { json: form(), searchParams: params, headers: bearer(secret) }),
      ),
  },
  ofetch: {
    secret: plainPassword(),
    keeps: ["shoes"],
    run: (secret) => failureOf(() => ofetch(url, { method: "POST", query: form(secret) })),
  },
  superagent: {
    secret: generated(),
    keeps: ["Try again later"],
    run: (secret) => failureOf(() => superagent.post(url).set(bearer(secret)).send(form())),
  },
  Octokit: {
    secret: generated(),
    keeps: ["shoes"],
    run: (secret) =>
      failureOf(() =>
        octokit("POST /repos/acme/shop/hooks", { baseUrl: origin, config: { q: "shoes", secret } }),
      ),
  },
};
