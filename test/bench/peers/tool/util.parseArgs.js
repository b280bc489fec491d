import { parseArgs } from "node:util";

const options = {
  verbose: { type: "boolean", short: "v" },
  key: { type: "string" },
  skip: { type: "string", multiple: true },
  jobs: { type: "string", short: "j" },
  packing: { type: "string", default: "gzip" },
  "dry-run": { type: "boolean" },
  into: { type: "string", default: "." },
  keep: { type: "string", default: "7" },
};

export function parse(args) {
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [kind, folder] = positionals;
  const jobs = Number(values.jobs ?? process.env.TOOL_JOBS ?? 4);
  return {
    ...values,
    kind,
    folder,
    jobs,
    key: values.key ?? process.env.TOOL_KEY,
    dryRun: values["dry-run"],
  };
}
