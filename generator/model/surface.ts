// What a script can see of a CLI, as plain data. `plan/surface.ts` makes it. `--breaking` compares two of them, and
// `.cli.json` and the schema are written from one. Each part also has every member of the model and the plan that
// `plan/surface.ts` does not leave out, whether or not it is named here.
import { squash } from "../../runtime/index.ts";
import type {
  Alternative,
  CodeRef,
  Config,
  Data,
  Field,
  ListType,
  Literal,
  ObjectType,
  Prose,
  RecordType,
  RecursiveType,
  Rule,
  ScalarType,
  Shape,
  TupleType,
  ValueType,
  VariantsType,
} from "./model.ts";
import type { BuiltInRole } from "./built-in-flags.ts";
import type { CommandPlan, Option, WordsTaken } from "./plan.ts";
import { SCALARS } from "./types/scalars.ts";

/** The part of the plan that a part of the surface describes, for its help. It is not enumerable, so it is never compared. */
export interface From<Origin> {
  readonly origin: Origin;
}

/** The program, which is also its own top command. */
export interface Surface extends SurfaceCommand {
  readonly builtInFlags: Readonly<Record<BuiltInRole, readonly string[]>>;
  readonly config?: Config;
  readonly envFiles: readonly string[];
  readonly usageExitCode: number;
}

export interface SurfaceCommand extends From<CommandPlan> {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly object: SurfaceObject;
  readonly commands: readonly SurfaceCommand[];
  readonly commandRequired: boolean;
  readonly defaultCommand?: string;
}

/** A command's own fields, a nested object or a variant. */
export interface SurfaceObject extends From<Shape> {
  readonly fields: readonly SurfaceField[];
  readonly rules: readonly Rule[];
  readonly alternatives?: readonly Alternative[];
  readonly validators: readonly CodeRef[];
  /** The code that makes an instance of its class. */
  readonly constructorSource?: string;
  /** For a variant, the values of the discriminant that choose it. */
  readonly names: readonly Literal[];
  /** It is what its field gives when no variant is named. */
  readonly unnamed: boolean;
}

export interface SurfaceField
  extends
    From<Option>,
    Pick<Field, "key" | "passthrough" | "unknown" | "profile">,
    Pick<Option, "path" | "flags" | "flagKey" | "choiceFlags" | "positional" | "reservesWords">,
    Pick<Option, "env" | "fromFile" | "flagOnly" | "fixed" | "presence" | "inAlternative" | "shared"> {
  readonly negations: readonly string[];
  readonly type: SurfaceType;
  readonly takes: SurfaceWords;
  readonly default?: SurfaceDefault;
  readonly implications: readonly { readonly path: string; readonly data: Data }[];
  readonly prompt: boolean;
  readonly confirm: boolean;
}

export interface SurfaceWords extends Omit<WordsTaken, "tuple" | "entry"> {
  readonly tuple: boolean;
  readonly entry?: SurfaceWords;
}

/** An object's default is split among its fields, which leaves `{}` or a variant's name. */
export type SurfaceDefault =
  | {
      readonly value: Data;
      /** It stands for the result of the field's `@parse` function, and not for its input. */
      readonly parsed: boolean;
    }
  | {
      /** The code that gives it, as it is written. */
      readonly code: string;
      /** That code and what it reads, without comments or spacing. */
      readonly source: string;
      /** It is a constant or a function that `@default` links to. */
      readonly linked: boolean;
    };

/** Every type is a union, most of them of one member. */
export interface SurfaceType extends From<ValueType> {
  /** The scalars in the order that they are tried, then at most one list or tuple, and one object or record. */
  readonly members: readonly Member[];
  readonly nullable: boolean;
  /** The words that mean null. */
  readonly nullWords: readonly string[];
  /** The name by which a `recursive` member within it refers to the whole union. */
  readonly recursion?: string;
}

export type Member = ScalarMember | ListMember | TupleMember | RecordMember | ObjectMember | RecursiveMember;

export type ScalarMember = ScalarType & From<ScalarType>;
export type RecursiveMember = RecursiveType & From<RecursiveType>;

export interface ListMember extends Omit<ListType, "item">, From<ListType> {
  readonly item: SurfaceType;
}

export interface TupleMember extends Omit<TupleType, "items">, From<TupleType> {
  readonly items: readonly SurfaceType[];
  readonly required: number;
}

export interface RecordMember extends Omit<RecordType, "item" | "key">, From<RecordType> {
  readonly item: SurfaceType;
  readonly key?: SurfaceType;
}

export interface ObjectMember
  extends Pick<ValueType, "validators" | "recursion">, From<ObjectType | VariantsType> {
  readonly kind: "object" | "variants";
  /** The one object, or each variant. */
  readonly objects: readonly SurfaceObject[];
  readonly discriminant?: string;
  /** If the discriminant is a boolean: an object with that one field, which has a flag such as `--tls.enabled`. */
  readonly flag?: SurfaceObject;
}

export function isScalar(member: Member): member is ScalarMember {
  return Object.hasOwn(SCALARS, member.kind);
}

/** A type's members, with those of its items. */
export function membersIn({ members }: SurfaceType): Member[] {
  return members.flatMap((member) => {
    if (member.kind === "tuple") return [member, ...member.items.flatMap(membersIn)];
    return "item" in member ? [member, ...membersIn(member.item)] : member;
  });
}

/** The objects in a field's type, without those within them. */
export function objectsOf({ type }: SurfaceField): SurfaceObject[] {
  return membersIn(type).flatMap((member) =>
    "objects" in member ? [...(member.flag ? [member.flag] : []), ...member.objects] : [],
  );
}

/** The comment on one of a union's variants. */
export function variantProse({ origin }: ObjectMember, variant: SurfaceObject): Prose {
  return (origin.kind === "variants" && origin.variants.find(({ shape }) => shape === variant.origin)) || {};
}

/** An object's fields and all within them, parents first. */
export function fieldsIn({ fields }: SurfaceObject): SurfaceField[] {
  return fields.flatMap((field) => [field, ...objectsOf(field).flatMap(fieldsIn)]);
}

/** A command and all below it, parents first. */
export function commandsIn(command: SurfaceCommand): SurfaceCommand[] {
  return [command, ...command.commands.flatMap(commandsIn)];
}

/** The field that a rule or `@implies` names, as `db.host`. It is looked for in each of the objects in turn. */
export function fieldNamed(objects: readonly SurfaceObject[], name: string): SurfaceField | undefined {
  for (const field of objects.flatMap(({ fields }) => fields)) {
    if (field.key === name) return field;
    const isWithin = name.startsWith(field.key + ".");
    const found = isWithin && fieldNamed(objectsOf(field), name.slice(field.key.length + 1));
    if (found) return found;
  }
  return undefined;
}

export type KeyEntry = readonly [key: string, field: SurfaceField];

/** The keys that come from flags. Those of a flattened object count as its parent's. */
function keysFromFlags({ fields }: SurfaceObject): KeyEntry[] {
  return fields.flatMap((field): KeyEntry[] => {
    if (field.flagKey !== undefined) return [[field.flagKey, field]];
    return objectsOf(field).flatMap(keysFromFlags);
  });
}

/** The keys that an object takes in JSON or in a config file: each property's name, then each flag's. */
export function keysOf(object: SurfaceObject): KeyEntry[] {
  const own = object.fields.map((field): KeyEntry => [field.key, field]);
  return [...own, ...keysFromFlags(object)].filter(([, field]) => !field.fixed);
}

/** Returns a function that finds the field which a key gives. A key may be written in any case style. */
export function keyLookup(object: SurfaceObject): (key: string) => SurfaceField | undefined {
  const entries = keysOf(object).toReversed();
  const exact = new Map(entries);
  const loose = new Map(entries.map(([key, field]) => [squash(key), field]));
  return (key) => exact.get(key) ?? loose.get(squash(key));
}
