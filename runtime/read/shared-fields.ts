// A command and its parent may both have a field, as when they extend one interface. What a source gives
// only one of them fills the other too, so that `--dry-run wipe` and `wipe --dry-run` mean the same.
import type { Input, Option, Parse, Scope } from "../base/state.ts";
import { strength } from "../rules/given.ts";

/** The fields that have this one's value in common with it: those above it, nearest first, and then those below. */
function peersOf({ scopes }: Parse, scope: Scope, field: Option): Option[] {
  const depth = scopes.indexOf(scope);
  const others = [...scopes.slice(0, depth).reverse(), ...scopes.slice(depth + 1)];
  return others.flatMap(({ sharing }) => sharing.filter(({ shared }) => shared === field.shared));
}

/** The inputs of one field, among those of the outermost object around it. An object's parts are not its own. */
function inputsOf({ answers }: Parse, field: Option, hasParts: boolean): Input[] {
  const { inputs, path, route: steps = [] } = field;
  const isOwn = ({ route = [] }: Input): boolean =>
    steps.every((step, at) => route[at] === step) && !(hasParts && route.length > steps.length);
  const answered = answers?.get(path)?.map((input) => ({ ...input, route: field.route })) ?? [];
  return [...inputs.filter(isOwn), ...answered];
}

/** One field's input as another's. */
function moved(input: Input, from: Option, to: Option): Input {
  const route = [...(to.route ?? []), ...(input.route?.slice(from.route?.length) ?? [])];
  return {
    ...input,
    route: route.length > 0 ? route : undefined,
    // @link Field.fromFile
    namesFile: !!from.fromFile && input.name === from.fromFile.env,
  };
}

/** For each source that gives a field nothing, what that source gives the nearest of its peers. */
function borrowedInputs(parse: Parse, scope: Scope, field: Option): [position: number, input: Input][] {
  const hasParts = scope.sharing.some(({ path }) => path.startsWith(field.path + "."));
  // An object at the top of a config file and one in a command's section are merged, as those of two files are.
  const sourceOf = ({ layer }: Input): unknown => (hasParts ? layer : strength(layer));
  const sources = new Set(inputsOf(parse, field, hasParts).map(sourceOf));
  return peersOf(parse, scope, field).flatMap((peer) => {
    const inputs = inputsOf(parse, peer, hasParts).filter((input) => !sources.has(sourceOf(input)));
    for (const input of inputs) sources.add(sourceOf(input));
    return inputs.map((input): [number, Input] => [peer.inputs.indexOf(input), moved(input, peer, field)]);
  });
}

/** A command's options, with the inputs that they get from the commands above and below. */
export function withSharedInputs(parse: Parse, scope: Scope): Option[] {
  return scope.options.map((option) => {
    const fields = scope.sharing.filter(
      (field) => field.inputs === option.inputs && peersOf(parse, scope, field).length > 0,
    );
    if (fields.length === 0) return option;
    const borrowed = fields.flatMap((field) => borrowedInputs(parse, scope, field));
    const inOrder = borrowed.sort(([a], [b]) => a - b).map(([, input]) => input);
    const inputs = [...inOrder, ...option.inputs].sort((a, b) => strength(a.layer) - strength(b.layer));
    // A default that `--print-config` printed for one side would fill the other.
    return { ...option, inputs, omitDefault: true };
  });
}
