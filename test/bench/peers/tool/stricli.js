import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";

const parsed = (brief, more) => ({ kind: "parsed", parse: String, brief, ...more });

function command(kind, brief, positionals, flags, aliases) {
  return buildCommand({
    func(given, folder) {
      const jobs = given.jobs ?? Number(process.env.TOOL_JOBS ?? 4);
      this.value = { kind, folder, ...given, key: given.key ?? process.env.TOOL_KEY, jobs };
    },
    parameters: {
      positional: { kind: "tuple", parameters: positionals.map((text) => ({ brief: text, parse: String })) },
      flags: {
        verbose: { kind: "boolean", brief: "Say more." },
        key: parsed("The key to the store.", { optional: true }),
        ...flags,
      },
      aliases: { v: "verbose", ...aliases },
    },
    docs: { brief },
  });
}

const saving = {
  skip: parsed("Names to leave out.", { variadic: true, optional: true }),
  jobs: parsed("Files to send at once.", { parse: numberParser, optional: true }),
  packing: { kind: "enum", values: ["gzip", "none"], default: "gzip", brief: "How to pack it." },
  dryRun: { kind: "boolean", brief: "Change nothing." },
};
const routes = {
  save: command("save", "Save a folder.", ["What to save."], saving, { j: "jobs" }),
  restore: command("restore", "Bring a backup back.", ["Which backup."], {
    into: parsed("Where to put it.", { default: "." }),
  }),
  prune: command("prune", "Remove old backups.", [], {
    keep: parsed("How many to keep.", { parse: numberParser, default: "7" }),
  }),
};
const application = buildApplication(buildRouteMap({ routes, docs: { brief: "Keep backups." } }), {
  name: "tool",
  scanner: { caseStyle: "allow-kebab-for-camel" },
});

export async function parse(words) {
  const context = { process };
  await run(application, words, context);
  return context.value;
}
