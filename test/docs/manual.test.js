// The manual's links, tables and picture. examples.test.js runs its code blocks.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { HELP } from "../../generator/cli/arguments.ts";
import { folder, mainOf } from "../support/fixtures.ts";
import { pagesIn, readPage } from "../support/manual.ts";
import { root } from "../support/paths.ts";
import { pictureOf } from "../support/picture.ts";
import { createProject } from "../support/project.ts";
import { testWith } from "../support/terminal.ts";

function fixtureText(pattern) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file) && !/^(\.work|cli-runtime|mistakes)|\.gen\./.test(file));
  return files.map((file) => readPage(`fixtures/${file}`)).join("\n");
}

/** The code in one column of the tables on a page that have an Example column. */
function examplesIn(name, column) {
  const tables = readPage(name)
    .match(/^\|.*Example.*\n(\|.*\n)+/gm)
    .join("");
  return tables
    .split("\n")
    .flatMap((row) => row.split(/(?<!\\)\|/)[column]?.match(/(?<=`)[-@][^`]*(?=`)/g) ?? []);
}

test("each example of a type is in a transcript", () => {
  const [examples, transcripts] = [examplesIn("docs/reference/types.md", 2), fixtureText(/transcript\.txt$/)];
  expect(examples.length).toBeGreaterThan(20);
  expect(examples.filter((example) => !transcripts.includes(` ${example}`))).toEqual([]);
});

test("each flag of cli-gen is in the manual", () => {
  const page = readPage("docs/reference/generator.md");
  expect(HELP.match(/--[\w-]+/g).filter((flag) => !page.includes(flag))).toEqual([]);
});

/** The anchors that GitHub and editors give a page's headings. */
const anchorsIn = (name) =>
  [...withoutCode(readPage(name)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const withoutCode = (page) => page.replace(/^```[^]*?^```/gm, "");

test.each(["README.md", ...pagesIn("docs")])("each link in %s works from the installed package", (name) => {
  const published = ["README.md", "LICENSE", ...JSON.parse(readPage("package.json")).files];
  const links = [...withoutCode(readPage(name)).matchAll(/\]\((?!https:)([^#)]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.posix.join(path.posix.dirname(name), file) : name;
    if (!published.includes(target.split("/")[0]) || !fs.existsSync(path.join(root, target))) return true;
    return anchor !== "" && !anchorsIn(target).includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README shows a fixture, and a picture of its real output", async () => {
  expect(readPage("README.md")).toContain(readPage("fixtures/train/train.ts"));
  expect(readPage("README.md")).toContain(readPage("fixtures/train/train.help.txt").replace(/^.*\n\n/, ""));
  const { spawn } = createProject();
  const session = ["--help", "data.csv --epoch 3 --device gup"].map((line) => {
    const { output } = spawn(process.execPath, [mainOf("train"), ...line.split(" ")], {
      env: { FORCE_COLOR: "1" },
    });
    return `$ train ${line}\n${output}`;
  });
  await expect(pictureOf(session.join("\n"))).toMatchFileSnapshot(path.join(root, "docs/train.svg"));
});

testWith("mandoc")("a generated man page is clean, and keeps its text", () => {
  const { spawn } = createProject();
  const file = path.join(folder, "manual/car.1");
  expect(spawn("mandoc", ["-Tlint", file])).toMatchObject({ status: 0, output: "" });
  const text = spawn("mandoc", ["-Tutf8", "-Owidth=200", file]).stdout.replace(/.\p{Cc}(?<!\n)/gu, "");
  for (const part of [".Dots and \\backslashes stay", "D:\\out\\", "[yes] $(no) maybe", "車体の色"])
    expect(text).toContain(part);
});
