// What stands behind a written type is obeyed, or else the type is refused.
import { expect, test } from "vitest";
import { buildParsers } from "../support/parsers.js";
import { readAll, sourceOf } from "../support/sources.js";

const PORT = `/** @minimum 1 */ type Port = number;
  type Ports = Port[];
  declare const usual: Port;
  type Choice = Port | "auto" | "off";
  type Outer = Choice | "none";`;
const PORTS = [
  "Ports[number]",
  "Record<string, Port>[string]",
  "[string, Port][1]",
  "typeof usual",
  'Exclude<Choice, "off">',
  "Outer | 1n",
];
const { parsers } = await buildParsers(PORTS.map((type) => sourceOf(`port: ${type}`, "", PORT)));

test.each(PORTS)("an alias's limit holds through %s", (type) => {
  const index = PORTS.indexOf(type);
  expect(parsers[index].outcomeOf("--port=80")).toEqual({ port: 80 });
  expect(parsers[index].outcomeOf("--port=0")).toBe("invalid-value");
});

test("a secret is found from each of two aliases that name each other", async () => {
  const before = `/** @secret */ type Pin = string; type Pins = Group[] | Pin; type Group = { [key: string]: Pins };`;
  const [{ plan }] = await readAll([sourceOf("pins?: Pins; group?: Group", "", before)]);
  expect(plan.root.options.map(({ secret }) => secret)).toEqual([true, true]);
});

const OPEN = `interface Open { a?: string; b?: string; [key: string]: unknown }
  type Without<T, Key> = Pick<T, Exclude<keyof T, Key>>;
  type Lists<T> = Record<string, T[]>;
  type Made<F extends () => any> = { [K in "a"]: ReturnType<F>[K] };
  type Either<T> = { [K in "c"]: K extends keyof T ? T[K] : string };`;
const CODES = {
  'Omit<Open, "a">': "properties-lost",
  'Without<Open, "a">': "properties-lost",
  'Omit<Open, "a" | "b">': undefined,
  'Pick<Open, "a">': undefined,
  "Lists<Open>": undefined,
  "Made<() => { a: string }>": "tags-not-traced",
  "Either<{ a: string }>": undefined,
  '{ inner: Omit<Missing, "a"> }["inner"]': "unresolved-type",
  "{ [K in keyof Missing]: string }": "unresolved-type",
};

test("a type that drops properties or hides their tags is an error", async () => {
  const results = await readAll(Object.keys(CODES).map((type) => sourceOf(`rest?: ${type}`, "", OPEN)));
  const codes = results.map(
    ({ diagnostics }) => diagnostics.find(({ severity }) => severity === "error")?.code,
  );
  expect(Object.fromEntries(Object.keys(CODES).map((type, index) => [type, codes[index]]))).toEqual(CODES);
  expect(results[0].diagnostics[0].message).toContain("Omit loses 'b', since Open has an index signature");
});
