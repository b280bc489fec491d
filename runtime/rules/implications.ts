// For `@implies`: a field that is given changes the defaults of others.
import type { ReadShape, Shape } from "../base/definition.ts";
import { fingerprint } from "../base/fingerprint.ts";
import { propertyOf } from "../base/properties.ts";
import { joinPath, partsWithin } from "../base/state.ts";
import type { Input, Layer, Option } from "../base/state.ts";
import { DEFAULTS } from "../read/defaults.ts";
import { readFields, readShape, setInputs } from "../read/fields.ts";
import { withRoute } from "../read/inputs.ts";
import { hasSource } from "../read/invalid.ts";
import { dryRunOf } from "../read/trial.ts";
import { isGiven, optionAt, strength } from "./given.ts";

/** Each implied value has a layer of its own, so that an implied list replaces a default one. */
interface ImpliedLayer extends Layer {
  /** The fields would imply another value if all of them came from one source, such as a config file. */
  readonly dependsOnSources?: boolean;
}

function impliedInput(value: unknown, dependsOnSources = false): Input {
  const layer: ImpliedLayer = { dependsOnSources, ...DEFAULTS };
  return { value, form: "data", layer, name: "" };
}

/** Whether this is an implied value that `--print-config` must print, since its fields alone would not give it. */
export function dependsOnSources({ layer }: Input): boolean {
  return !!(layer as ImpliedLayer | undefined)?.dependsOnSources;
}

/** The values that these options imply. Where two differ, the later one wins. */
function impliedValues(given: readonly Option[]): Map<string, unknown> {
  return new Map(given.flatMap(({ implies = {} }) => Object.entries(implies)));
}

/** The options after a dry run of `read`, which leaves out those of an exclusive member that is not chosen. */
function previewWith(read: ReadShape, shape: Shape, options: readonly Option[], owner: Option): Option[] {
  const trial: Option = { ...owner, parse: dryRunOf(owner.parse), contents: [] };
  readShape({ ...shape, wrapRead: read }, options, trial);
  return partsWithin(trial);
}

/** Adds the implied values as defaults, and then reads the object. */
export function implying(read: ReadShape = readFields): ReadShape {
  return (shape, options, owner) => {
    // A dry run only asks what is given, and an implied value never is.
    if (owner.parse.dryRun) return read(shape, options, owner);
    const triggers = options.filter(({ implies }) => implies);
    // Only the converted value tells whether a field is given: `--range=none` is not.
    const preview = triggers.some(hasSource) ? previewWith(read, shape, options, owner) : [];
    const given = preview.filter(
      (option) => triggers.some(({ path }) => path === option.path) && isGiven(option),
    );
    const fromOneSource = impliedValues(given);
    given.sort((a, b) => strength(a.input!.layer) - strength(b.input!.layer));
    for (const option of triggers) option.omitDefault = true;
    for (const [path, value] of impliedValues(given)) {
      if (hasSource(optionAt(preview, joinPath(owner.path, path)))) continue;
      const option = options.find(({ key }) => `${path}.`.startsWith(`${key}.`))!;
      const route = path.slice(option.key.length).split(".").slice(1);
      const defaults = option.inputs.filter(({ layer }) => layer?.from === "default");
      const others = option.inputs.filter((input) => !defaults.includes(input));
      const differs = fingerprint(value) !== fingerprint(fromOneSource.get(path));
      setInputs(option, [...defaults, withRoute(impliedInput(value, differs), route), ...others]);
      if (!differs && !defaults.some(dependsOnSources)) option.omitDefault = true;
    }
    return read(shape, options, owner);
  };
}

/** For `toArgv`: changes the defaults that `options` hold to those that writing `value` will imply. */
export function assumeImplications(options: readonly Option[], value: unknown): void {
  const valueOf = ({ key }: Option): unknown => propertyOf(value, key);
  const holds = (option: Option, data: unknown): boolean =>
    fingerprint(valueOf(option)) === fingerprint(data);
  const isWritten = (option: Option): boolean =>
    !holds(option, option.value) &&
    valueOf(option) !== undefined &&
    isGiven({ ...option, value: valueOf(option), input: { value: "", name: "" } });
  const triggers = new Set(options.filter((option) => option.implies && isWritten(option)));
  // A field that another implies is not written, and so implies nothing itself.
  for (const option of triggers)
    if ([...triggers].some(({ implies }) => holds(option, propertyOf(implies, option.key))))
      triggers.delete(option);
  for (const { implies } of triggers) {
    for (const option of options) {
      const implied = propertyOf(implies, option.key);
      if (implied !== undefined && !triggers.has(option)) option.input = impliedInput(implied);
    }
  }
}
