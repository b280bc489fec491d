// The two exceptions that stop the reading of a type.
import { error } from "../model/diagnostic.ts";
import type { Diagnostic, DiagnosticCode } from "../model/diagnostic.ts";
import type { Location } from "../model/model.ts";

/** A type cannot be given on a command line. The nearest field that the user can edit reports it, or is skipped. */
export class Unsupported extends Error {
  readonly code: DiagnosticCode;
  readonly hint: string | undefined;
  /** The keys from the field that catches this down to the type. Each field that passes it on adds its own. */
  readonly path: string[] = [];
  /** The reason, worded to stand above a list of skipped fields. */
  readonly heading: string;

  constructor(code: DiagnosticCode, reason: string, hint?: string, heading = reason) {
    super(reason);
    this.code = code;
    this.hint = hint;
    this.heading = heading;
  }
}

const NO_FORM = "their types have no command-line form";

export function unsupportedType(name: string): Unsupported {
  return new Unsupported("unsupported-type", `the type ${name} has no command-line form`, undefined, NO_FORM);
}

export function unsupportedFunction(): Unsupported {
  return new Unsupported("unsupported-type", "a function has no command-line form");
}

/** The reason for leaving out a part of a CLI that would otherwise have too many flags. */
export function tooLarge(): Unsupported {
  return new Unsupported("type-too-large", "it is too large");
}

/** `obstacle` is a clause such as "it is abstract". */
export function unconstructibleClass(name: string, obstacle: string): Unsupported {
  const reason = `the parser cannot make an instance of ${name}, since ${obstacle}`;
  return new Unsupported("class-not-constructible", reason, undefined, NO_FORM);
}

/** The CLI is too large or too deep. No field catches this, so the reading of the whole CLI stops. */
export class LimitExceeded extends Error {
  readonly diagnostic: Diagnostic;

  constructor(location: Location | undefined, message: string) {
    super(message);
    this.diagnostic = error(
      "type-too-large",
      location,
      message,
      "leave part of it out with @ignore or Omit, or read that part as one value with @parse",
    );
  }
}
