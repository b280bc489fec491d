// What `.env` files give: references, empty variables, other tools' lines and variants.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.ts";
import { cli, createProject } from "../support/project.ts";

const SIZED = "/** @default 1 */ size: number";
const { parsers } = await buildParsers(
  {
    tool: cli(
      `name?: string; port?: number; /** @secret */ pin?: string;
     store?: { kind: "memory"; ${SIZED} } | { kind: "disk"; ${SIZED}; sync?: boolean };
     tls?: { enabled: true; ${SIZED} } | { enabled: false; ${SIZED} }`,
      "\n@envPrefix T\n@envFile .env.local .env\n@config\n@configEnv T_CONFIG\n",
    ),
    plain: cli("/** @env NAME */ name?: string", "@envFile"),
  },
  { typeCheck: true },
);

function read(files, env = {}, line = "") {
  const project = createProject(
    typeof files === "string" || Buffer.isBuffer(files) ? { ".env": files } : files,
  );
  return parsers.tool.tryParse(line, { cwd: project.directory, env, color: false });
}

test.each([
  ["A=1\nT_NAME=${A}/${A}", {}, "1/1"],
  ['A=1\nT_NAME="${A}\\n"', {}, "1\n"],
  ["A=1\nT_NAME='${A}'", {}, "${A}"],
  ["T_NAME=$A$", { A: "1" }, "$A$"],
  ["A=file\nT_NAME=${A}", { A: "${B}\\n" }, "${B}\\n"],
  ["A=\nT_NAME=a${A}${A:-b}${B:-${C:-{c}}}", {}, "ab{c}"],
  ["A=1\nT_NAME=${A}\nA=2", {}, "1"],
  ["T_NAME=${A}\nA=${B}2\nB=1", {}, "12"],
  ["T_NAME=a\nT_NAME=${T_NAME}b", {}, "ab"],
  [{ ".env.local": "A=local\nT_NAME=${T_NAME}+${B}", ".env": "A=1\nB=2\nT_NAME=${A}" }, {}, "local+2"],
  ["T_NAME=live", { T_NAME: "" }, undefined],
  ["T_NAME=${A:-}", {}, undefined],
  [{ ".env.local": "T_NAME=", ".env": "T_NAME=live" }, {}, undefined],
  [{ ".env": "T_CONFIG=a.json", "a.json": { name: "config" } }, { T_CONFIG: "" }, undefined],
  [{ ".env": "T_CONFIG=a.json\nT_NAME=", "a.json": { name: "config" } }, {}, "config"],
  ['T_NAME="a#b"# comment', {}, "a#b"],
  ['T_NAME="C:\\dir\\"\nOTHER="x"', {}, "C:\\dir\\"],
  ["T_NAME=a#b", { T_NAME: "real" }, "real"],
  ["T_NAME=a\nA=${UNSET}\nB=a#b\nC=${", {}, "a"],
  ['T_NAME=a\nOTHER="say \\"hot\\"\nT_NAME=b\n"', {}, "a"],
  ['OTHER="open\nT_NAME=a\nCOLOR="#fff"', {}, "a"],
  [Buffer.from("# \xb0C\nOTHER=\xe9\0\nT_NAME=a # \xb0C", "latin1"), {}, "a"],
])("%j with %j gives %j", (files, env, name) => {
  const { value, text } = read(files, env);
  expect(value, text).toEqual({ name });
});

const doubling = Array.from({ length: 40 }, (_, at) => `A${at + 1}=\${A${at}}\${A${at}}\n`).join("");

test.each([
  ["\nT_NAME=${BASE}/a", /\.env, line 2: T_NAME refers to BASE, which is not set/],
  ["T_NAME=${constructor}", /refers to constructor/],
  ["T_NAME=${A}\nA=${T_NAME}", /line 2: A refers to T_NAME/],
  ["T_NAME=${T_PIN}\nT_PIN=a${hunter2}", /T_PIN refers to a variable that is not set/],
  [{ ".env.local": "T_NAME=${A}", ".env": 'X="a\nb"\nA=a#b' }, /file \.env, line 3: A has a # in it/],
  ["T_NAME=${A-b}", /neither \$\{NAME\} nor/],
  ["T_NAME=${A", /neither/],
  ["A=1\nT_NAME=\\${A}", /backslash before/],
  [`A0=\n${doubling}T_NAME=\${A40}`, /limit of 1,000 references/],
  ["T_NAME=#fff", /has a # in it; quote the value/],
  ['T_NAME="db\nOTHER=hunter2\nCOLOR="#fff"', /line 1: T_NAME has a quote that is never closed/],
  ['T_NAME="db\nT_PIN=hunter2"', /never closed/],
  [Buffer.from("T_NAME=Zo\xeb", "latin1"), /save the file as UTF-8/],
  [Buffer.from("export T_NAME=a # b\r\n", "utf16le"), /save the file as UTF-8/],
  [Buffer.concat([Buffer.from("A=1\n"), Buffer.from('\ufeffT_NAME="a"\r\n', "utf16le")]), /line 2: .*UTF-8/],
])("%j is refused", (files, message) => {
  const { errors, text } = read(files);
  expect(errors).toMatchObject([{ code: "config-error", message: expect.stringMatching(message) }]);
  expect(text).not.toContain("hunter2");
});

test("a program with no secret, variant or config file reads references too", () => {
  const cwd = createProject({ ".env": "A=1\nNAME=${A}" }).directory;
  expect(parsers.plain.tryParse([], { cwd, env: {} }).value).toEqual({ name: "1" });
});

test.each([
  "T_NAME=a${T_PIN}",
  "A=${T_PIN}\nT_PORT=${A}",
  "T_STORE=disk\nT_STORE_SIZE=${T_PIN}",
  "T_STORE=${T_PIN}",
])("%j is as secret as the variable that it uses", (file) => {
  const { text } = read(file, { T_PIN: "hunter2" }, "--print-config");
  expect(text).toMatch(/"name": secret|invalid value for/);
  expect(text).not.toContain("hunter2");
});

const DISK = "T_STORE=disk\nT_STORE_SIZE=9\nT_STORE_SYNC=1";
const memory = (size) => ({ store: { kind: "memory", size } });

test.each([
  [DISK, { T_STORE: "memory" }, "", memory(1)],
  [DISK, {}, "--store memory", memory(1)],
  [DISK, { T_STORE: "disk" }, "", { store: { kind: "disk", size: 9, sync: true } }],
  [{ ".env.local": "T_STORE=memory", ".env": DISK }, {}, "", memory(1)],
  [{ ".env.local": "T_STORE=memory\nT_STORE_SIZE=2", ".env": DISK }, {}, "", memory(2)],
  ["T_STORE_SIZE=9", { T_STORE: "memory" }, "", memory(9)],
  ['T_STORE={"kind":"disk"}\nT_STORE_SIZE=9', { T_STORE: "memory" }, "", memory(1)],
  ['T_STORE={"kind":"memory","size":9}', { T_STORE: "memory" }, "", memory(1)],
  ["T_STORE={broken", { T_STORE: "memory" }, "", memory(1)],
  [
    { "a.json": { store: "disk" }, ".env": "T_STORE_SIZE=9" },
    {},
    "--config a.json --store memory",
    memory(1),
  ],
  ["T_TLS_ENABLED=yes\nT_TLS_SIZE=9", { T_TLS_ENABLED: "no" }, "", { tls: { enabled: false, size: 1 } }],
])("the variant from %j under %j and %j reads, and prints, as %j", (files, env, line, expected) => {
  const { value, text } = read(files, env, line);
  expect(value, text).toEqual(expected);
  const printed = read(files, env, `${line} --print-config`).text;
  expect(read({ "a.json": printed }, {}, "--config a.json").value).toEqual(expected);
});
