// Parsers as earlier versions wrote them. They are never regenerated.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { cli, createProject } from "./support/project.js";

const released = path.join(import.meta.dirname, "released");

test.each(fs.readdirSync(released))(
  "output of format %s runs on today's runtime, and is recognised and regenerated",
  async (format) => {
    // This neighbour needs every runtime file, and a run on it alone leaves the old parsers as they are.
    const project = createProject(
      { "src/new.ts": cli("/** @prompt */ a: string", "@completion @configFormats yaml toml", "new") },
      ["yaml", "smol-toml"],
    );
    fs.cpSync(path.join(released, format), project.at("src"), { recursive: true });
    project.generate("src/new.ts");
    const works = async () => {
      project.compile("--noEmit");
      for (const [name, argv, value] of JSON.parse(project.read("src/cases.json"))) {
        const { tryParse, toArgv, help } = await project.load(`src/${name}.gen.ts`);
        const options = { cwd: project.at("src"), env: { APP_DB_PORT: "1" }, color: false };
        expect(tryParse(argv, options).value).toMatchObject(value);
        expect(tryParse(toArgv(tryParse(argv, options).value), options).value).toMatchObject(value);
        expect(help()).toContain(`Usage: ${name}`);
      }
    };
    expect(project.read("src/syntax.gen.ts")).toBe(
      fs.readFileSync(path.join(released, format, "syntax.gen.ts"), "utf8"),
    );
    await works();
    project.generate();
    project.generate("--check");
    await works();
  },
);
