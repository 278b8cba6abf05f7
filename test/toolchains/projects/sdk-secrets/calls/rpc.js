import { createTRPCClient, httpLink, loggerLink } from "@trpc/client";
import { Client, fetchExchange } from "@urql/core";
import { parse } from "graphql";
import { request } from "graphql-request";
import { origin } from "../server.js";
import { failureOf, form, plainPassword } from "../support.js";

const url = `${origin}/graphql`;
const MUTATION = `mutation L($q: String!, $password: String, $token: ID! = 7) {
  update(q: $q, password: $password, token: $token) { id }
}`;

export default {
  "graphql-request": {
    secret: plainPassword(),
    keeps: ["shoes", "$password: String,", "password: $password"],
    run: (secret) => failureOf(() => request(url, MUTATION, form(secret))),
  },
  "graphql: a parsed document": {
    secret: plainPassword(),
    keeps: ["shoes"],
    run: (secret) =>
      parse(secret ? `{ user(q: "shoes", password: "${secret}") { id } }` : MUTATION),
  },
  urql: {
    secret: plainPassword(),
    keeps: ["shoes", "Try again later"],
    run: (secret) =>
      new Client({ url, exchanges: [fetchExchange] }).mutation(MUTATION, form(secret)).toPromise(),
  },
  tRPC: {
    secret: plainPassword(),
    keeps: ["shoes", "account.update"],
    async run(secret) {
      const events = [];
      const links = [
        loggerLink({ logger: (event) => events.push(event) }),
        httpLink({ url: `${origin}/trpc` }),
      ];
      await failureOf(() => createTRPCClient({ links }).account.update.mutate(form(secret)));
      return events.at(-1);
    },
  },
};
