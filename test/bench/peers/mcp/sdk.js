// The commands of tool.ts as tools on the official SDK.
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StdioServerTransport } from "@modelcontextprotocol/sdk/server/stdio.js";
import { z } from "zod";

const server = new McpServer({ name: "tool", version: "1.0.0" }, { instructions: "Keep backups." });

function addTool(name, description, fields) {
  const inputSchema = {
    ...fields,
    verbose: z.boolean().optional().describe("Say more."),
    key: z.string().optional().describe("The key to the store."),
  };
  const handler = (value) => ({
    content: [{ type: "text", text: JSON.stringify(value, null, 2) }],
    structuredContent: value,
  });
  server.registerTool(name, { description, inputSchema }, handler);
}

addTool("save", "Save a folder.", {
  folder: z.string().describe("What to save."),
  skip: z.array(z.string()).default([]).describe("Names to leave out."),
  jobs: z.int().default(4).describe("Files to send at once."),
  packing: z.enum(["gzip", "none"]).default("gzip").describe("How to pack it."),
  dryRun: z.boolean().default(false).describe("Change nothing."),
});
addTool("restore", "Bring a backup back.", {
  id: z.string().describe("Which backup."),
  into: z.string().default(".").describe("Where to put it."),
});
addTool("prune", "Remove old backups.", { keep: z.int().default(7).describe("How many to keep.") });

await server.connect(new StdioServerTransport());
