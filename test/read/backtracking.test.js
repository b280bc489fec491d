// What is reported when the reader has to drop a part of a type.
import { expect, test } from "vitest";
import { emit, generate } from "../../generator/index.ts";

const diagnosticsOf = async (source) => (await generate({ sources: { "src/tool.ts": source } })).diagnostics;

test("the note names a skipped field by its whole key, and nothing within it", async () => {
  const [note, ...others] = await diagnosticsOf(`
    interface Tree { name: string; next?: Tree; visit?: () => void }
    /** @cli @skipUnsupported */ export interface Tool {
      "on: exit"?: () => void;
      plugin?: { tree: Tree; id: symbol };
      size?: number;
    }`);
  expect(others).toEqual([]);
  expect(note.message.split("\n").slice(1)).toEqual([
    "  on: exit: a function has no command-line form",
    "  plugin: the type symbol has no command-line form",
  ]);
});

test("a hand-built model's own lines on what it skipped are passed on", async () => {
  const { files, diagnostics } = await emit({
    name: "tool",
    declaration: { kind: "type", module: "src/tool.ts", name: "Tool" },
    shape: { fields: [], skipped: ["log"] },
    unsupported: ["log: it is a stream"],
  });
  expect(diagnostics).toMatchObject([
    { severity: "note", message: expect.stringContaining("log: it is a stream") },
  ]);
  expect(files.get("src/tool.gen.ts")).toContain("// log: it is a stream");
});
