import mri from "mri";

// mri changes its options, so they cannot be shared between calls.
export function parse(words) {
  const value = mri(words, {
    alias: { e: "epochs", v: "verbose" },
    boolean: ["verbose"],
    string: ["name", "mode", "tag"],
  });
  value.input = value._[0];
  return value;
}
