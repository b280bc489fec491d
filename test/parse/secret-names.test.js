// What is a secret without a tag, and what `run` and `toArgv` do with one.
import { expect, onTestFinished, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { diagnosticsOf, planAll, sourceOf } from "../support/sources.ts";

const SECRET = 'Zq7 "Jx9"/Kv3Wq';
const DATABASE = "postgres://app:Zq7Jx9@db.test/shop";
const TAGS = "@config @envPrefix T";

const { parsers, project } = await buildParsers(
  {
    named: sourceOf("password?: string; users: { name: string; apiKey?: string }[]; host?: string", TAGS),
    later: sourceOf(
      "login?: { /** @parse trimmed */ token: string }",
      TAGS,
      "export const trimmed = async (text: string) => text.trim();",
    ),
    urls: sourceOf("database?: URL; mirrors: string[]; port?: number", TAGS),
    stated: sourceOf(
      `/** @default ${DATABASE} */ database: string; replica?: URL; users: { password: string }[];
      /** @implies replica=${DATABASE} users=[{"password":"Zq7Jx9"}] */ demo: boolean`,
      TAGS,
    ),
  },
  { target: "es2020", typeCheck: true, docs: ["markdown", "man", "json"], schema: true },
);
const parsed = (name, argv, env = {}) => parsers[name].tryParse(argv, { env, cwd: project.directory });

const PARSED = "export const read = (text: string) => JSON.parse(text);";
const FIELDS = [
  ["dbPassword: string", true],
  ["API_KEY?: string | null", true],
  ['"private-key": string', true],
  ["credentials: Record<string, string>", true],
  ["passphrase: string[]", true],
  ["/** @name passwd */ pw: string", true],
  ["/** @parse read */ token: { id: number }", true],
  ["/** @parse read */ login: { users: { password: string }[] }", true],
  ["/** @parse read */ login: { /** @secret false */ token: string }", false],
  ["/** @parse read */ costPerToken: number", false],
  ["/** @secret false */ token: string", false],
  ["/** @secret false The word to split at. */ token: string", false],
  ["/** @secret Yours */ pin: string", true],
  ["tokenFile: string", false],
  ["maxToken: number", false],
  ["showSecret: boolean", false],
  ['token: "word" | "line"', false],
];
const plans = await planAll(FIELDS.map(([members]) => sourceOf(members, "", PARSED)));

test.each(FIELDS.map((row, index) => [...row, plans[index]]))("%s is a secret: %s", (_, isSecret, plan) => {
  expect(plan.root.options[0].secret).toBe(isSecret);
});

test("@secret false is refused where it cannot be obeyed", async () => {
  const refused = await diagnosticsOf([
    "/** @secret */ login: { /** @secret false */ token: string }",
    sourceOf("/** @secret false */ token: string", "@secret"),
    sourceOf("/** @secret false */ token: Token", "", "/** @secret */ type Token = string;"),
    "/** @secret false */ lexer: { token: string }",
    sourceOf("token: string", "@secret false"),
  ]);
  for (const diagnostics of refused)
    expect(diagnostics).toMatchObject([
      { severity: "error", message: expect.stringContaining("@secret false") },
    ]);
});

async function stderrOf(name, argv, thrown, env = {}) {
  onTestFinished(() => void (process.exitCode = 0));
  let text = "";
  const stderr = { write: (chunk) => void (text += chunk) };
  await parsers[name].run(() => Promise.reject(thrown), { argv, env, stderr });
  return text;
}

test.each([
  ["as it is", new Error(`bad ${SECRET}!`), "bad ***!"],
  ["as JSON", new Error(JSON.stringify({ a: SECRET })), '{"a":"***"}'],
  ["in a URL", new Error(`GET /?a=${encodeURIComponent(SECRET)}`), "GET /?a=***"],
  ["cut short", new Error(`bad ${SECRET.slice(0, 10)}...`), "bad ***..."],
  ["thrown alone", SECRET, "error: ***"],
  ["in an object", { key: SECRET }, "{ key: '***' }"],
  ["in a cause", new Error("failed", { cause: new Error(SECRET) }), "caused by: ***\nError: ***"],
  ["in a group", new AggregateError([new Error(SECRET)], "failed"), "\n***\n"],
  ["in a UsageError", new parsers.named.UsageError(`bad ${SECRET}`), "error: bad ***\n\nUsage"],
])("run masks a secret %s", async (_, thrown, shown) => {
  for (const flag of ["--password", "--users.api-key"]) {
    const text = await stderrOf("named", ["--users.name=a", flag, SECRET], thrown, { DEBUG: "1" });
    expect(text).toContain(shown);
    expect(text).not.toMatch(/Zq7|Jx9|Kv3/);
  }
});

test("run masks a secret that was waited for, and a short one only as a word", async () => {
  expect(await stderrOf("later", ["--login.token", SECRET], new Error(SECRET))).toBe("error: ***\n");
  expect(await stderrOf("named", "--password on", new Error("connection: on"))).toBe(
    "error: connection: ***\n",
  );
});

test.each([
  ["postgres://app:Zq7@db/shop?by=a@b", "postgres://app:***@db/shop?by=a@b"],
  ["redis://:Zq7@db", "redis://:***@db"],
  ["smtp://a@b.test:Zq7@Jx9@mail", "smtp://a@b.test:***@mail"],
  ["postgres://app:Zq7/Jx9 #Kv3@db", "postgres://app:***@db"],
  [`https://app:${"Zq7".repeat(99)}@db`, "https://app:***@db"],
  ["postgres://app:12#Zq7@db", "postgres://app:***@db"],
  ["postgres://app:12+Zq7/Jx9@db", "postgres://app:***@db"],
  ["https://registry:4873/@scope/a"],
  ["http://localhost:3000?by=a@b"],
  ["http://[::1]:80/@me"],
  ["ssh://git@host:22/a"],
])("a message shows the URL %.40s without a password", async (url, shown = url) => {
  expect(parsed("urls", ["--port", url]).text).toContain(`'${shown}'`);
  expect(parsed("urls", [url]).text).toContain(`'${shown}'`);
  expect(await stderrOf("urls", [], new Error(`no ${url}`))).toBe(`error: no ${shown}\n`);
});

test("a URL with a password and no scheme is refused without showing the password", () => {
  expect(parsed("urls", "--database app:Zq7@db:5432/shop").text).toContain("'app:***@db:5432/shop'");
});

test("--print-config shows a URL with a password as a comment, so that *** is never read back", () => {
  const line = ["--mirrors", "http://a:80", "--mirrors", "me@b", "--print-config"];
  const { text } = parsed("urls", line, { T_DATABASE: DATABASE });
  expect(text).toContain('// "database": "postgres://app:***@db.test/shop" from $T_DATABASE');
  project.write("printed.json", text);
  expect(parsed("urls", "--config printed.json").value).toEqual({ mirrors: ["http://a:80", "me@b"] });
});

test("--print-config says where it leaves a secret out of a list", () => {
  const { text } = parsed("named", "--users.name a --users.api-key Zq7 --print-config");
  expect(text).toMatch(/"users": \[{"name":"a"}\] \/\/ .*, without its secrets\n/);
});

test("no default and no implied value shows a password", () => {
  const documents = parsers.stated.files.filter(([file]) => !file.endsWith(".ts")).map(([, text]) => text);
  const printed = ["--help", "--demo --print-config"].map((line) => parsed("stated", line).text);
  for (const text of [...documents, ...printed]) expect(text).not.toContain("Zq7");
  expect(printed[0]).toContain("app:***@db.test");
});

test.each([
  ["named", { password: SECRET, users: [] }, "--password"],
  ["named", { users: [{ name: "a" }, { name: "b", apiKey: SECRET }] }, "--users.api-key"],
  ["urls", { database: new URL(DATABASE), mirrors: [] }, "password in a URL"],
])("toArgv writes a secret only on request: %s %j", (name, value, named) => {
  const { toArgv } = parsers[name];
  expect(() => toArgv(value)).toThrow(RangeError);
  expect(() => toArgv(value)).toThrow(named);
  expect(parsed(name, toArgv(value, { secrets: true })).value).toEqual(value);
});

test("toArgv needs no request while the secrets are absent", () => {
  expect(parsers.named.toArgv({ users: [], host: "h" })).toContain("--host=h");
});

test("a URL and a later address within JSON are no password", async () => {
  const [{ toArgv, parse }] = (await buildParsers(["/** @json */ site: { url: string; mail: string }"]))
    .parsers;
  const value = { site: { url: "http://a.test", mail: "me@a.test" } };
  expect(parse(toArgv(value))).toEqual(value);
});
