import arg from "arg";

const spec = {
  "--verbose": Boolean,
  "-v": "--verbose",
  "--key": String,
  "--skip": [String],
  "--jobs": Number,
  "-j": "--jobs",
  "--packing": String,
  "--dry-run": Boolean,
  "--into": String,
  "--keep": Number,
};

export function parse(argv) {
  const given = arg(spec, { argv });
  return {
    kind: given._[0],
    folder: given._[1],
    verbose: given["--verbose"],
    key: given["--key"] ?? process.env.TOOL_KEY,
    skip: given["--skip"],
    jobs: given["--jobs"] ?? Number(process.env.TOOL_JOBS ?? 4),
    dryRun: given["--dry-run"],
  };
}
