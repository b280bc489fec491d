import mri from "mri";

// mri changes its options, so they cannot be shared between calls.
export function parse(words) {
  const value = mri(words, {
    alias: { v: "verbose", j: "jobs", "dry-run": "dryRun" },
    boolean: ["verbose", "dry-run"],
    string: ["key", "skip", "packing", "into"],
  });
  [value.kind, value.folder] = value._;
  value.key ??= process.env.TOOL_KEY;
  value.jobs ??= Number(process.env.TOOL_JOBS ?? 4);
  return value;
}
