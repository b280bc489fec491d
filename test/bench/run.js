// npm run bench [-- tool small lines config features mcp scripts generation scaling editing]
import fs from "node:fs";
import os from "node:os";
import { editing } from "./editing.js";
import { features } from "./features.js";
import { generation } from "./generation.js";
import { mcp } from "./mcp.js";
import { config, lines } from "./lines.js";
import { work } from "./measure.js";
import { small, tool } from "./parsing.js";
import { scaling } from "./scaling.js";
import { scripts } from "./scripts.js";

const parts = { tool, small, lines, config, features, mcp, scripts, generation, scaling, editing };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((name) => Object.hasOwn(parts, name)))
  throw new Error(`Choose from ${Object.keys(parts).join(", ")}.`);

fs.rmSync(work, { recursive: true, force: true });
fs.mkdirSync(work);
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}\n`);
for (const name of chosen) await parts[name]();
