// `@parse` and `@validate` that name a Standard Schema.
import { expect, test } from "vitest";
import { generate } from "../../generator/index.ts";
import { buildParsers } from "../support/parsers.ts";
import { sourceOf } from "../support/sources.ts";

const ZOD = 'import { z } from "zod";';
const VALIBOT = 'import * as v from "valibot";';

const { parsers, project } = await buildParsers(
  {
    zod: `${ZOD} export const schema = z.object({
        port: z.number().max(9000, "too high").default(80), color: z.boolean().default(true), name: z.string().trim().optional(),
        db: z.object({ host: z.string().min(2, "too short"), pool: z.number().default(4) }).optional(),
        pets: z.array(z.object({ age: z.number().min(0, "unborn") })).optional() });
      /** @cli tool @config @validate {@link schema} */ export type Tool = z.input<typeof schema>;`,
    valibot: `${VALIBOT} export const schema = v.object({
        port: v.optional(v.pipe(v.number(), v.maxValue(9000, "too high")), 80), color: v.optional(v.boolean(), true), name: v.optional(v.pipe(v.string(), v.trim())),
        db: v.optional(v.object({ host: v.pipe(v.string(), v.minLength(2, "too short")), pool: v.optional(v.number(), 4) })),
        pets: v.optional(v.array(v.object({ age: v.pipe(v.number(), v.minValue(0, "unborn")) }))) });
      /** @cli tool @config @validate {@link schema} */ export type Tool = v.InferInput<typeof schema>;`,
    fields: sourceOf(
      `/** @parse {@link address} @default A@b.test */ to: string; /** @parse {@link length} */ sizes?: number[];
      /** @validate {@link doubled} */ twice?: number; /** @validate {@link address} */ cc?: string[];
      /** @validate {@link slow} */ slow?: string; db?: { host: string; port?: number }`,
      "@config @validate {@link some}",
      `${ZOD} export const address = z.email("no address").toLowerCase();
      export const length = z.string().transform((text) => text.length);
      export const doubled = z.number().transform((value) => value * 2);
      export const slow = z.string().refine(async () => true);
      export const some = z.object({ db: z.object({ port: z.number().default(5432) }).optional() });`,
    ),
    nested: sourceOf(
      `/** @parse point @validate {@link positive} */ at?: { x: number; y: number }; label: Record<string, string>;
      /** @subcommand */ command: { kind: "go"; /** @positional */ where: string; fast: boolean } | { kind: "stop" }`,
      "@validate {@link whole}",
      `${ZOD} export const point = async (text: string) => ({ x: Number(text), y: 2 });
      export const positive = z.object({ x: z.number().positive() });
      export const whole = z.object({
        label: z.record(z.string(), z.string()).transform((all) => Object.fromEntries(Object.entries(all).map(([key, one]) => [key.toLowerCase(), one]))),
        command: z.union([z.object({ kind: z.literal("stop") }), z.object({ kind: z.literal("go"), where: z.string().trim().min(2, "too near") })]) });`,
    ),
    secrets: sourceOf(
      "/** @parse {@link pin} */ token?: string; password?: string; user?: string",
      "@validate {@link login}",
      `${VALIBOT} export const pin = v.pipe(v.string(), v.digits());
      export const login = v.pipe(v.object({ password: v.optional(v.string()) }),
        v.forward(v.check(({ password }) => !password, ({ input }) => "bad " + input.password?.toUpperCase()), ["user"] as never));`,
    ),
  },
  { packages: ["zod", "valibot"], typeCheck: true },
);
const { fields, secrets } = parsers;

const messagesOf = (parser, line) => parser.tryParse(line, { env: {} }).errors.map(({ message }) => message);

function printedAndRead(parser, line) {
  project.write("a.json", parser.tryParse(`${line} --print-config`, { env: {} }).text);
  return parser.outcomeOf(["--config", project.at("a.json")]);
}

test.each(["zod", "valibot"])("a %s schema on the program gives its defaults and transforms", (name) => {
  const parser = parsers[name];
  const line = "--name ' a ' --no-color --db.host db";
  const value = { port: 80, color: false, name: "a", db: { host: "db", pool: 4 } };
  expect(parser.outcomeOf("")).toEqual({ port: 80, color: true });
  expect(parser.outcomeOf(line)).toEqual(value);
  expect(parser.outcomeOf(parser.toArgv(value))).toEqual(value);
  expect(printedAndRead(parser, line)).toEqual(value);
});

test.each(["zod", "valibot"])("each issue of a %s schema is an error at its flag", (name) => {
  const { errors } = parsers[name].tryParse("--port 9001 --db.host x --pets.age 1 --pets.age=-1");
  expect(errors).toMatchObject([
    { code: "invalid-value", field: "port", message: "invalid value '9001' for --port: too high" },
    { field: "db.host", message: "invalid value 'x' for --db.host: too short" },
    { field: "pets.1.age", message: expect.stringMatching(/'-1' for --pets.*age.*: unborn/) },
  ]);
});

test("a schema on a field converts it or each of its items, and one on a type keeps the fields that it does not know", () => {
  const line = "--sizes abc --twice 2 --cc X@y.test --db.host h";
  const value = { to: "a@b.test", sizes: [3], twice: 4, cc: ["x@y.test"], db: { host: "h", port: 5432 } };
  expect(fields.outcomeOf(line)).toEqual(value);
  expect(printedAndRead(fields, line)).toEqual(value);
  expect(() => fields.toArgv({ to: "a@b.test", twice: 4 })).toThrow(RangeError);
  expect(messagesOf(fields, "--to x --cc y")).toEqual([
    "invalid value 'x' for --to: no address",
    "invalid value 'y' for --cc: no address",
  ]);
});

test("a schema reaches into commands, records and parsed objects, beside an async function", async () => {
  const { tryParse } = parsers.nested;
  const command = { kind: "go", where: "home", fast: true };
  expect((await tryParse("--at 1 --label A=b go ' home' --fast")).value).toEqual({
    at: { x: 1, y: 2 },
    label: { a: "b" },
    command,
  });
  expect((await tryParse("go x")).errors).toMatchObject([
    { message: "invalid value 'x' for <where>: too near" },
  ]);
});

test("a schema that answers with a promise is an error, and is never taken for a pass", () => {
  expect(messagesOf(fields, "--slow x")).toEqual([expect.stringContaining("async")]);
});

test.each(["--token hunter2", "--password hunter2 --user ada"])("no issue shows the secret in %s", (line) => {
  expect(messagesOf(secrets, line).join()).not.toMatch(/hunt/i);
});

test("a schema that would give a value of another type, or lose a field, is refused", async () => {
  const mistakes = [
    ["/** @validate s */ a: string", "z.string().transform(Number)"],
    ["/** @validate s */ a: { n: string }", "z.object({ n: z.string().transform(Number) })"],
    ["/** @validate s */ a: { n: number; m?: number }[]", "z.array(z.object({ n: z.number() }))"],
    ["/** @validate s */ a: [{ n: number; m?: number }]", "z.tuple([z.object({ n: z.number() })])"],
    ["/** @parse s */ a: number", "z.number()"],
    ["/** @parse s */ a: string", "v.pipeAsync(v.string(), v.checkAsync(async () => true))"],
  ];
  for (const [at, [members, schema]] of mistakes.entries())
    project.write(
      `bad/${at}/tool.ts`,
      sourceOf(members, "", `${ZOD} ${VALIBOT} export const s = ${schema};`),
    );
  const { diagnostics } = await generate({ cwd: project.directory, paths: ["bad"] });
  expect(diagnostics.map(({ code }) => code)).toEqual(mistakes.map(() => "wrong-signature"));
});
