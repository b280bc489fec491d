import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { bin, tool } from "../support/paths.ts";
import { cost, medians, node, printTable, project, times, work } from "./measure.js";

const source = fs.readFileSync(path.join(import.meta.dirname, "small.ts"), "utf8");
let edits = 0;

/** A run after an edit to a comment, which must show in the output. */
export function afterEdit(directory, file, help) {
  return () => {
    const mark = `Edit ${++edits}.`;
    fs.writeFileSync(
      path.join(directory, file),
      fs
        .readFileSync(path.join(directory, file), "utf8")
        .replace(/(?<=\/\*\*\s[\s*]*)(Edit \d+\. )?(?=[A-Z])/, `${mark} `),
    );
    const measured = cost([bin], directory);
    assert.ok(fs.readFileSync(path.join(directory, help), "utf8").includes(mark));
    return measured;
  };
}

export function generation() {
  const one = project("one", { "src/small.ts": source });
  const other = (index) =>
    `import { f${index + 1} } from "./file${index + 1}.js";\n/** Adds. */\nexport function f${index}(a: number): number { return a + f${index + 1}(a); }\n`;
  const many = project(
    "many",
    Object.fromEntries([
      ...times(100, (index) => [`src/cli${index}.ts`, source.replace("@cli small", `@cli cli${index}`)]),
      ...times(900, (index) => [`src/lib/file${index}.ts`, other(index)]),
    ]),
  );
  const peer = () =>
    cost(
      [tool("ts-json-schema-generator"), "--path", "src/small.ts", "--type", "Small", "--no-type-check"],
      one,
    );
  assert.match(
    node(
      [tool("ts-json-schema-generator"), "--path", "src/small.ts", "--type", "Small", "--no-type-check"],
      one,
    ).stdout,
    /"epochs"/,
  );
  const [cold, edited, schema, hundred] = medians(7, [
    () => {
      fs.rmSync(path.join(work, "cache"), { recursive: true, force: true });
      return cost([bin], one);
    },
    afterEdit(one, "src/small.ts", "src/small.help.txt"),
    peer,
    afterEdit(many, "src/cli0.ts", "src/cli0.help.txt"),
  ]);
  const [unchanged, unchangedMany, bare] = medians(31, [
    () => node([bin], one),
    () => node([bin], many),
    () => node(["-e", "0"]),
  ]);
  printTable(
    ["Generation", "ms", "Peak MB", "Compared with", "Its ms", "Ratio"],
    [
      [
        "One CLI, after an edit",
        edited.ms,
        edited.mb,
        "ts-json-schema-generator",
        schema.ms,
        edited.ms / schema.ms,
      ],
      [
        "One CLI, with an empty cache",
        cold.ms,
        cold.mb,
        "ts-json-schema-generator",
        schema.ms,
        cold.ms / schema.ms,
      ],
      ["One CLI, nothing changed", unchanged.ms, "", "`node -e 0`", bare.ms, unchanged.ms / bare.ms],
      [
        "100 CLIs in 1,000 files, after an edit",
        hundred.ms,
        hundred.mb,
        "one CLI",
        edited.ms,
        hundred.ms / edited.ms,
      ],
      [
        "100 CLIs in 1,000 files, nothing changed",
        unchangedMany.ms,
        "",
        "`node -e 0`",
        bare.ms,
        unchangedMany.ms / bare.ms,
      ],
    ],
  );
}
