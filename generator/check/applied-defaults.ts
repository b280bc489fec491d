import { warning } from "../model/diagnostic.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { allCommands, allOptions, labelOf, literalDefault } from "../model/plan.ts";
import type { Plan } from "../model/plan.ts";

/** A package may act on whether an option is set at all, so the user is asked whether its defaults are meant. */
export function* checkPackageDefaults({ cli, root }: Plan): Generator<Diagnostic> {
  if (cli.packageDefaults) return;
  const applied = allCommands(root)
    .flatMap(({ options }) => allOptions(options))
    .filter(
      (option) =>
        option.field.optional && option.field.default?.foreign && literalDefault(option) !== undefined,
    );
  const [first] = applied;
  if (!first) return;
  yield warning(
    "package-default-applied",
    cli.location,
    applied.length === 1
      ? `1 default from an installed package's comments is put in the value, that of ${labelOf(first)}`
      : `${applied.length} defaults from installed packages' comments are put in the value, such as that of ${labelOf(first)}`,
    "beside @cli, write @packageDefaults show to leave them to the package and only show them in help, or @packageDefaults apply",
  );
}
