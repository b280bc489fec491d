// A command's options as a tree that can be walked both ways, with a branch for each name of a variant.
import type { Shape, ValueType } from "../model/model.ts";
import { defaultCommandOf, literalDefault } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import { variantNamesOf, ownShapes, typesIn, withoutNull } from "../model/type-traits.ts";

export interface Member {
  readonly option: Option;
  readonly holder: Holder;
  /** The objects within its type. */
  readonly objects: Holder[];
}

/** An object, or a command's own fields. */
export interface Holder {
  readonly shape: Shape;
  /** The name that chooses it, if it is a variant. */
  readonly name: string | undefined;
  readonly owner: Member | undefined;
  readonly members: Member[];
  /** The names of the variants that it is or lies within. */
  readonly variants: string;
  /** It comes about with its owner's object, though nothing is given for it. */
  readonly implied: boolean;
  /** Every value has it. */
  readonly always: boolean;
}

function isImplied(option: Option, shape: Shape, name: string | undefined): boolean {
  const { field, defaultValue, inAlternative } = option;
  const data = literalDefault(option);
  if (inAlternative || data === null || !ownShapes(withoutNull(field.type)).includes(shape)) return false;
  if (!shape.tag) return defaultValue.kind !== "none";
  return typeof data === "string" ? data === name : data !== undefined && !!shape.tag.optional;
}

function filled(holder: Holder, options: readonly Option[]): Holder {
  for (const option of options) {
    const owner: Member = { option, holder, objects: [] };
    holder.members.push(owner);
    for (const [shape, nested] of option.nested) {
      for (const name of shape.tag ? variantNamesOf(shape.tag) : [undefined]) {
        const implied = isImplied(option, shape, name);
        const variants = name === undefined ? holder.variants : `${holder.variants}/${name}`;
        const always =
          holder.always && (implied || option.presence !== "optional") && option.field.type.kind === "object";
        owner.objects.push(filled({ shape, name, owner, members: [], variants, implied, always }, nested));
      }
    }
  }
  return holder;
}

const trees = new WeakMap<CommandPlan, Holder>();

export function treeOf(plan: CommandPlan): Holder {
  const { command, options } = plan;
  const top = { name: undefined, owner: undefined, variants: "", implied: true, always: true };
  const tree = trees.get(plan) ?? filled({ ...top, shape: command.shape, members: [] }, options);
  trees.set(plan, tree);
  return tree;
}

/** An object and all within it, parents first. */
export function holdersIn(holder: Holder): Holder[] {
  return [holder, ...holder.members.flatMap(({ objects }) => objects.flatMap(holdersIn))];
}

/** The members of an object and all within them, in written order. */
export function membersIn({ members }: Holder): Member[] {
  return members.flatMap((member) => [member, ...member.objects.flatMap(membersIn)]);
}

export function membersOf(commands: readonly CommandPlan[]): Member[] {
  return commands.flatMap((command) => membersIn(treeOf(command)));
}

/** An object and those around it, innermost first. */
export function holdersAround(holder: Holder): Holder[] {
  return [holder, ...(holder.owner ? holdersAround(holder.owner.holder) : [])];
}

/** The default command below this one, its own default command, and so on. */
export function defaultsBelow(plan: CommandPlan): CommandPlan[] {
  const usual = defaultCommandOf(plan);
  return usual ? [usual, ...defaultsBelow(usual)] : [];
}

export function positionalsOf(commands: readonly CommandPlan[]): Member[] {
  return membersOf(commands).filter(({ option }) => option.positional);
}

/** A type with the member that it lies within, or if it only names a recursive type, the nearest of that name. */
export function resolved(type: ValueType, member: Member): { type: ValueType; member: Member } {
  const present = withoutNull(type);
  if (present.kind !== "recursive") return { type, member };
  const owners = holdersAround(member.holder).flatMap(({ owner }) => owner ?? []);
  for (const owner of [member, ...owners]) {
    for (const within of [owner, ...owner.objects.flatMap(membersIn)]) {
      const named = typesIn(within.option.field.type).find(({ recursion }) => recursion === present.name);
      if (named) return { type: named, member: within };
    }
  }
  return { type, member };
}
