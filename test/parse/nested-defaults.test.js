// Given parts lie over an initializer or a computed default, which stays as it was.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

/** The constants share their parts, so a change at any depth shows in `DB`. */
const SHARED = `
  export class Pool {
    #made = "by its constructor";
    constructor(public size = 1, public fair = false) {}
    get made(): string { return this.#made; }
  }
  export interface Db {
    host: string; ssl: boolean; port?: number; tags: string[]; labels: Record<string, string>;
    pool: Pool; retry: { times: number; wait: number }; auth: { kind: "key"; key: string; hint?: string } | { kind: "none" };
  }
  export const POOL = new Pool(8, true);
  export const RETRY = { times: 3, wait: 5 };
  export const DB: Db = {
    host: "h", ssl: true, port: 1, tags: ["a"], labels: { a: "1" }, pool: POOL, retry: RETRY, auth: { kind: "key", key: "k" },
  };
  export function sharedDb(): Db { return DB; }
  export async function laterDb(): Promise<Db> { return DB; }`;
const TAGS = "@envPrefix T @config";
const inClass = (members) => `${SHARED}\n/** @cli tool ${TAGS} */\nexport class Tool { ${members} }`;

const { parsers, project } = await buildParsers({
  constant: sourceOf("/** @default {@link DB} */ db: Db;", TAGS, SHARED),
  function: sourceOf("/** @default {@link sharedDb} */ db: Db;", TAGS, SHARED),
  "async function": sourceOf("/** @default {@link laterDb} */ db: Db;", TAGS, SHARED),
  "shared initializer": inClass("db: Db = DB;"),
  "shallow copy": inClass("db: Db = { ...DB };"),
  "nullable initializer": inClass("db: Db | null = sharedDb();"),
  constructor: inClass("db: Db; constructor() { this.db = DB; }"),
  parameter: `${SHARED}\n/** @cli tool ${TAGS} */\nexport function tool(db: Db = DB) { return db; }`,
  unset: `export class Seed { plant!: string; constructor(public depth = 0) {} }
    /** @cli tool */ export class Tool { seed = new Seed(1); }`,
  readonly: sourceOf("pool: Readonly<Pool>;", "", SHARED),
});

test.each(Object.keys(parsers).slice(0, -2))("given parts lie over a %s", async (name) => {
  const { tryParse, toArgv, DB, Pool } = parsers[name];
  const before = structuredClone(DB);
  const options = { env: { T_DB_RETRY_WAIT: "6" }, cwd: project.directory };
  project.write("db.json", '{ "db": { "auth": { "hint": "i" } } }');
  const { value, text, sources } = await tryParse(
    "--config db.json --no-db.ssl --db.pool.size 2 --db.tags b",
    options,
  );
  expect(value?.db, text).toEqual({
    ...before,
    ssl: false,
    tags: ["b"],
    pool: { size: 2, fair: true },
    retry: { times: 3, wait: 6 },
    auth: { kind: "key", key: "k", hint: "i" },
  });
  expect(value.db.pool).toBeInstanceOf(Pool);
  expect(value.db.pool.made).toBe("by its constructor");
  expect([sources["db.host"].from, sources["db.retry.wait"].from]).toEqual(["default", "env"]);
  expect((await tryParse(toArgv(value), { env: {} })).value).toEqual(value);
  expect((await tryParse("--db.auth none", { env: {} })).value.db.auth).toEqual({ kind: "none" });
  expect(DB).toEqual(before);
});

test("a required field that an initializer leaves unset must be given", () => {
  const { tryParse } = parsers.unset;
  expect(tryParse("--seed.plant pea").value).toEqual({ seed: { depth: 1, plant: "pea" } });
  for (const line of ["", "--seed.depth 2"])
    expect(tryParse(line).errors, line).toMatchObject([{ code: "missing-required", field: "seed.plant" }]);
});

test("Readonly of a class is an instance of it", () => {
  const { parse, Pool } = parsers.readonly;
  expect(parse("--pool.size 2").pool).toStrictEqual(new Pool(2));
});
