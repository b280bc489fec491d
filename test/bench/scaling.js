import fs from "node:fs";
import path from "node:path";
import { afterEdit } from "./generation.js";
import { built, cost, medians, node, printTable, project, times } from "./measure.js";
import { manyCommands } from "./lines.js";

const SOURCE = `/** @cli wide @configFormats yaml toml */
export interface Wide { /** @positional */ files: string[]; tag: string[]; pets: { name: string }[]; label: Record<string, string> }`;

/** The time of one `tryParse` in a fresh process, and that process's peak memory. */
function parsing(directory, words) {
  const script = `const { tryParse } = await import("./dist/wide.gen.js"); const words = ${words}; const start = performance.now();
    if (tryParse(words).kind !== "ok") process.exit(1); console.log(performance.now() - start);`;
  const args = ["--input-type=module", "-e", script];
  return () => ({ ms: Number(node(args, directory).stdout), mb: cost(args, directory).mb });
}

export function scaling() {
  const wide = built("wide", { "src/wide.ts": SOURCE });
  const config = (ending, write) => (size) => {
    fs.writeFileSync(
      path.join(wide, `${size}.${ending}`),
      write(times(size, (index) => [`key${index}`, `value number ${index}`])),
    );
    return parsing(wide, `["--config", "${size}.${ending}"]`);
  };
  const generating = (name, write) => (size) =>
    afterEdit(project(`${name}-${size}`, { "src/big.ts": write(size) }), "src/big.ts", "src/big.help.txt");
  const cases = [
    [
      "Words parsed",
      70_000,
      (size) =>
        parsing(
          wide,
          `Array.from({ length: ${size / 7} }, (_, n) => ["f" + n, "--tag", "t", "--pets.name", "p", "--label", n + "=v"]).flat()`,
        ),
    ],
    [
      "Keys in JSON",
      20_000,
      config("json", (entries) => JSON.stringify({ label: Object.fromEntries(entries) })),
    ],
    [
      "Keys in YAML",
      5000,
      config(
        "yaml",
        (entries) => `label:\n${entries.map(([key, value]) => `  ${key}: ${value}\n`).join("")}`,
      ),
    ],
    [
      "Keys in TOML",
      20_000,
      config(
        "toml",
        (entries) => `[label]\n${entries.map(([key, value]) => `${key} = "${value}"\n`).join("")}`,
      ),
    ],
    [
      "Fields generated",
      1000,
      generating(
        "fields",
        (size) =>
          `/** @cli big */ export interface Big {\n${times(size, (index) => `/** Sets it. */ field${index}?: string;`).join("\n")} }`,
      ),
    ],
    ["Commands generated", 20, generating("commands", manyCommands)],
  ];
  const rows = cases.map(([name, size, measure]) => {
    const [less, more] = medians(3, [measure(size), measure(size * 10)]);
    return [name, size.toLocaleString("en"), less.ms, more.ms, more.ms / less.ms, more.mb / less.mb];
  });
  printTable(["Ten times the", "From", "ms before", "ms after", "Time ratio", "Memory ratio"], rows);
}
