import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";

const IMPORT = /^import (type )?\{([^}]*)\} from "(\.\.?)\/([\w-]+)(?:\/index)?\.ts";\n/gm;

/** A folder's files, in the order that its index lists them. An index with code of its own is the only one. */
function filesOf(folder: string): string[] {
  const index = fs.readFileSync(path.join(folder, "index.ts"), "utf8");
  const listed = [...index.matchAll(/^export \* from "\.\/(.+)";$/gm)].map((match) => match[1]!);
  return listed.length > 0 ? listed.map((name) => fs.readFileSync(path.join(folder, name), "utf8")) : [index];
}

/** Joins one folder of `runtime/` into a single module, since each module costs time to load. */
export async function assemble(folder: string): Promise<string> {
  const imports = new Map<string, Set<string>>();
  const bodies = filesOf(folder).map((text) =>
    text.replace(IMPORT, (_, type: string | undefined, names: string, dots: string, from: string) => {
      const statement = `import ${type ?? ""}{} from "./${from}.js";`;
      if (dots === "..")
        imports.set(statement, new Set([...(imports.get(statement) ?? []), ...names.match(/\w+/g)!]));
      return "";
    }),
  );
  const head = [...imports].map(([statement, names]) =>
    statement.replace("{}", `{ ${[...names].sort().join(", ")} }`),
  );
  const passedOn = /^export \* from "\.\.\/(\w+)\/index\.ts";$/m.exec(
    fs.readFileSync(path.join(folder, "index.ts"), "utf8"),
  );
  if (passedOn) head.push(`export * from "./${passedOn[1]}.js";`);
  return prettier.format([head.join("\n"), ...bodies].join("\n\n"), { parser: "typescript" });
}
