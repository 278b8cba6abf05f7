// Each statement is about a credential's column if there is a secret, and otherwise about `slug`.
import { and, eq } from "drizzle-orm";
import { pgTable, text as pgText } from "drizzle-orm/pg-core";
import { drizzle as postgres } from "drizzle-orm/pg-proxy";
import { sqliteTable, text } from "drizzle-orm/sqlite-core";
import { drizzle as sqlite } from "drizzle-orm/sqlite-proxy";
import { DummyDriver, Kysely, MysqlAdapter, MysqlQueryCompiler } from "kysely";
import { origin } from "../server.js";
import { failureOf, generated, hex, password } from "../support.js";

const SLUG = generated();
const columns = (type) => ({ team: type(), slug: type(), token: type(), password: type() });
const users = sqliteTable("users", columns(text));
const pgUsers = pgTable("users", columns(pgText));

async function send(sql, params) {
  const body = JSON.stringify({ sql, params });
  const response = await fetch(`${origin}/sql`, { method: "POST", body });
  throw new Error((await response.json()).message);
}

const lookUp = (db, table, secret) =>
  db
    .select()
    .from(table)
    .where(and(eq(table.team, "support"), eq(secret ? table.token : table.slug, secret ?? SLUG)));

const kysely = new Kysely({
  dialect: {
    createAdapter: () => new MysqlAdapter(),
    createDriver: () => new DummyDriver(),
    createQueryCompiler: () => new MysqlQueryCompiler(),
  },
});

export default {
  "drizzle: a failed look-up": {
    secret: generated(),
    keeps: ['"token" = ?', "support"],
    run: (secret) => failureOf(() => lookUp(sqlite(send), users, secret)),
  },
  "drizzle: only the message": {
    secret: hex(),
    keeps: ['"token" = $2', "support"],
    run: async (secret) => (await failureOf(() => lookUp(postgres(send), pgUsers, secret))).message,
  },
  "drizzle: a statement": {
    secret: generated(),
    keeps: ["support"],
    run: (secret) => lookUp(sqlite(send), users, secret).toSQL(),
  },
  "drizzle: a failed insert": {
    secret: password(),
    keeps: ["support"],
    run: (secret) =>
      failureOf(() => postgres(send).insert(pgUsers).values({ team: "support", password: secret })),
  },
  Kysely: {
    secret: password(),
    keeps: ["support"],
    run(secret) {
      const { sql, parameters } = kysely
        .updateTable("users")
        .set(secret ? { password_hash: secret } : { slug: SLUG })
        .where("team", "=", "support")
        .compile();
      return { sql, parameters };
    },
  },
};
