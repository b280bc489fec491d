import type { ParseError } from "../base/api.ts";

/** Bad input. `invoke` throws it, and a handler may, to get the usage line and the exit code for bad usage. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  readonly exitCode: number = 2;
  readonly errors: readonly ParseError[];

  constructor(errors: string | readonly ParseError[]) {
    const list: readonly ParseError[] =
      typeof errors === "string" ? [{ code: "invalid-value", message: errors }] : errors;
    super(list.map((error) => error.message).join("\n"));
    this.errors = list;
  }
}
