export const COMPARISON_CODES = {
  "git-failed":
    "git cannot give the files to compare with: it is not installed, this is no repository, or the commit or a submodule is missing.",
  "nothing-to-compare":
    "The commit that was named has no `@cli` declaration under the given paths, or one that is refused.",
  "comparison-note":
    "A note on a change that is not counted as breaking, or that `--breaking` cannot judge. Check it yourself.",
} as const;
