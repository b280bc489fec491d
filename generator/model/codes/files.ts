export const FILE_CODES = {
  "no-cli-found": "No file under the given paths has a `@cli` declaration.",
  "path-not-found": "A path that was given to cli-gen does not exist.",
  "unreadable-file": "A file or folder cannot be read, for example because permission is denied.",
  "syntax-error": "A source file is not valid TypeScript or JavaScript. The message is the compiler's.",
  "invalid-tsconfig":
    "A tsconfig.json has a mistake, or extends a file that is missing. The message is the compiler's.",
  "invalid-package-json": "package.json is missing, or is not valid JSON.",
  "duplicate-output": "Two CLIs would be written to the same file. Give one another name after `@cli`.",
  "mixed-module-systems":
    "A source and its JavaScript parser import each other, and only one of them is CommonJS. Import the parser as `.gen.mjs` or `.gen.cjs`, to match the source.",
  "output-not-generated":
    "A file that cli-gen did not generate stands where it would write. It is not overwritten.",
  "copied-output":
    "A file has cli-gen's header but seems to be a copy that someone made, so it is neither updated nor removed.",
  "linked-output":
    "A file that is no longer generated is a symbolic link. cli-gen never removes a link, so delete it yourself.",
  "write-failed": "A generated file cannot be written or removed.",
  "formatter-failed":
    "The project's formatter configuration, or one of its plugins, cannot be used. The output is formatted without it.",
  "older-parser":
    "A parser that shares this runtime folder is from an earlier cli-gen, and this run does not regenerate it. Add its source to the paths.",
  "newer-parser":
    "A parser that shares this runtime folder is from a later cli-gen, and this version would break it. Update cli-gen.",
} as const;
