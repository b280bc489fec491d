import { expect, test } from "vitest";
import { openEditor } from "./editor.js";

const FILE = "src/tool.js";
const editor = await openEditor({
  "tsconfig.json": undefined,
  [FILE]: "/** @cli */\nexport function tool() {}",
});

const typedef = (line, head = "") => `/**
 * @cli tool ${head}
 * @typedef {object} Tool
 * @property {string} [host] Where. @short H
 * @property ${line}
 */
export const days = (/** @type {string} */ text) => Number(text);`;
const param = (lines) => `/**\n * @cli tool\n * @param ${lines}\n */\nmodule.exports = function (n) {};`;

test.each([
  ["a property", typedef("{number} [port=1] The port. @‸"), "@minimum", "@minLength"],
  ["a typedef", typedef("{number} port", "@‸"), "@envPrefix", "@minimum"],
  ["a rule", typedef("{number} [port] @requires ‸"), "host", "port"],
  ["code", typedef("{number} port @parse ‸"), "days", "host"],
  ["a parameter", param("{string} n @‸"), "@minLength", "@minimum"],
  [
    "a parameter's property",
    param("{object} n\n * @param {string} n.a @short a\n * @param {number} n.b @‸"),
    "@minimum",
    "@minLength",
  ],
  [
    "an assigned field",
    "/** @cli */\nexport class T { constructor() {\n/** @‸ */\nthis.n = 1; } }",
    "@minimum",
    "@minLength",
  ],
])("completion on %s", async (_, marked, offered, withheld) => {
  const labels = (await editor.askAt("completion", FILE, marked)).items.map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});

test("hover on a property's name gives its row of help", async () => {
  const { contents } = await editor.askAt("hover", FILE, typedef("{number} [po‸rt=80] The port. @short p"));
  expect(contents.value).toMatch(/-p, --port <number> +The port\. \[default: 80\]/);
});
