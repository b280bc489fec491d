/** Where a field is in a CLI. For `tool remote add --auth.token`, the commands are `remote` and `add`. */
export interface FieldPath {
  readonly commands: readonly string[];
  /** The property names from the command down to the field. */
  readonly keys: readonly string[];
}

/** The path of a command's own object. With no names, it is the root's. */
export function commandPath(commands: readonly string[] = []): FieldPath {
  return { commands, keys: [] };
}

/** A field that `@skipUnsupported` left out. */
export interface Omission {
  readonly path: FieldPath;
  /** The field is still there, and only some members of its union were left out. */
  readonly partial: boolean;
  /** Why, as in "the type Socket has no command-line form". */
  readonly reason: string;
  /** The reason without its particulars. Fields with the same heading are listed together under it. */
  readonly heading: string;
}
