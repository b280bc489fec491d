// A command's options as a tree that can be walked both ways, with a branch for each name of a variant.
import type { Shape, ValueType } from "../model/model.ts";
import { defaultCommandOf, literalDefault } from "../model/plan.ts";
import type { CommandPlan, Option } from "../model/plan.ts";
import {
  implicitVariantOf,
  isList,
  ownShapes,
  typesIn,
  unionMembersOf,
  variantNamesOf,
  withoutNull,
} from "../model/types/type-traits.ts";

export interface OptionNode {
  readonly option: Option;
  /** The object that it is a field of. */
  readonly object: ObjectNode;
  /** The objects within its type. */
  readonly objects: ObjectNode[];
}

/** An object, or a command's own fields. */
export interface ObjectNode {
  readonly shape: Shape;
  readonly command: CommandPlan;
  /** The name that chooses it, if it is a variant. */
  readonly name: string | undefined;
  readonly owner: OptionNode | undefined;
  readonly children: OptionNode[];
  /** The names of the variants around it and its own, such as `/disk/ssd`. */
  readonly variants: string;
  /** It is an item of a list. */
  readonly isItem: boolean;
  /** It exists whenever the object around it does, even if none of its flags is given. */
  readonly existsByDefault: boolean;
  /** Every parsed value has it. */
  readonly alwaysExists: boolean;
}

function isCreatedByDefault(option: Option, shape: Shape, name: string | undefined): boolean {
  const { field, defaultValue, inAlternative } = option;
  const data = literalDefault(option);
  if (inAlternative || data === null || !ownShapes(withoutNull(field.type)).includes(shape)) return false;
  if (!shape.tag) return defaultValue.kind !== "none";
  return typeof data === "string"
    ? data === name
    : data !== undefined && shape === implicitVariantOf(field.type);
}

function withChildren(object: ObjectNode, options: readonly Option[]): ObjectNode {
  for (const option of options) {
    const owner: OptionNode = { option, object, objects: [] };
    object.children.push(owner);
    for (const [shape, nested] of option.nested) {
      for (const name of shape.tag ? variantNamesOf(shape.tag) : [undefined]) {
        const existsByDefault = isCreatedByDefault(option, shape, name);
        const variants = name === undefined ? object.variants : `${object.variants}/${name}`;
        const alwaysExists =
          object.alwaysExists &&
          (existsByDefault || option.presence !== "optional") &&
          option.field.type.kind === "object";
        const isItem = unionMembersOf(option.field.type).some(
          (type) => isList(type) && ownShapes(withoutNull(type.item)).includes(shape),
        );
        owner.objects.push(
          withChildren(
            {
              shape,
              command: object.command,
              name,
              owner,
              children: [],
              variants,
              isItem,
              existsByDefault,
              alwaysExists,
            },
            nested,
          ),
        );
      }
    }
  }
  return object;
}

const trees = new WeakMap<CommandPlan, ObjectNode>();

export function treeOf(plan: CommandPlan): ObjectNode {
  const { command, options } = plan;
  const top = {
    command: plan,
    name: undefined,
    owner: undefined,
    variants: "",
    isItem: false,
    existsByDefault: true,
    alwaysExists: true,
  };
  const tree = trees.get(plan) ?? withChildren({ ...top, shape: command.shape, children: [] }, options);
  trees.set(plan, tree);
  return tree;
}

/** An object and all within it, parents first. */
export function objectNodesIn(object: ObjectNode): ObjectNode[] {
  return [object, ...object.children.flatMap(({ objects }) => objects.flatMap(objectNodesIn))];
}

/** The options of an object and all within them, in written order. */
export function optionNodesIn({ children }: ObjectNode): OptionNode[] {
  return children.flatMap((node) => [node, ...node.objects.flatMap(optionNodesIn)]);
}

export function optionNodesOf(commands: readonly CommandPlan[]): OptionNode[] {
  return commands.flatMap((command) => optionNodesIn(treeOf(command)));
}

/** An object and those around it, innermost first. */
export function enclosingObjects(object: ObjectNode): ObjectNode[] {
  return [object, ...(object.owner ? enclosingObjects(object.owner.object) : [])];
}

/** The default command below this one, its own default command, and so on. */
export function defaultCommandsBelow(plan: CommandPlan): CommandPlan[] {
  const below = defaultCommandOf(plan);
  return below ? [below, ...defaultCommandsBelow(below)] : [];
}

export function positionalsOf(commands: readonly CommandPlan[]): OptionNode[] {
  return optionNodesOf(commands).filter(({ option }) => option.positional);
}

/** Follows a reference to a recursive type to its definition and the option that holds it. Other types stay as they are. */
export function resolveRecursive(type: ValueType, node: OptionNode): { type: ValueType; node: OptionNode } {
  const present = withoutNull(type);
  if (present.kind !== "recursive") return { type, node };
  const owners = enclosingObjects(node.object).flatMap(({ owner }) => owner ?? []);
  for (const owner of [node, ...owners]) {
    for (const within of [owner, ...owner.objects.flatMap(optionNodesIn)]) {
      const named = typesIn(within.option.field.type).find(({ recursion }) => recursion === present.name);
      if (named) return { type: named, node: within };
    }
  }
  return { type, node };
}
