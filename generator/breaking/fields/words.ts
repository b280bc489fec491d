// Which words of a command line a field takes, whatever they mean.
import { isDeepStrictEqual } from "node:util";
import { commandsIn, membersIn } from "../../model/surface.ts";
import type { SurfaceField, SurfaceWords } from "../../model/surface.ts";
import { mayBeFollowed, positionalsOf } from "../comparison.ts";
import type { Place } from "../comparison.ts";
import { comparedElsewhere, differences, without } from "../differences.ts";
import type { Pair, Rules, Verdict } from "../differences.ts";
import { namesIn, takesAnyText } from "../types/scalars.ts";

interface Context extends Pair<SurfaceWords> {
  readonly fields: Pair<SurfaceField>;
  readonly place: Place;
}

const NEGATED_TEXT = { false: "false", null: "null", zero: "0", empty: "empty" };

/** Whether a word after the field's own could belong to a positional, or name a command. */
function isFollowed({ fields, place, before }: Context): boolean {
  // One tuple of a list may follow another.
  if (before.variadic || (before.collects && fields.before.positional)) return true;
  if (!fields.before.positional) return mayBeFollowed(place);
  const command = place.command.before;
  return command.commands.length > 0 || positionalsOf([command]).at(-1) !== fields.before;
}

function mostRule(was: number, is: number, context: Context): Verdict {
  const { standsAlone, tuple } = context.before;
  if (standsAlone)
    return is < was ? "no longer takes the next word" : isFollowed(context) && "now takes the next word";
  // Any other change in the number of words is a change of type.
  return tuple && is > was && isFollowed(context) && `now takes up to ${is} words`;
}

const WORD_RULES: Rules<SurfaceWords, Context> = {
  // These follow from the type, whose comparison reports what is lost.
  ...comparedElsewhere("least", "tuple", "nullWords", "attachedOnly", "repeatable"),
  most: mostRule,
  collects: (_, is, context) =>
    is && !!context.fields.before.positional && isFollowed(context) && "now takes the words after it",
  standsAlone: () => "no longer takes the next word",
  allowsDash: (was) => was && "no longer takes a word that starts with a dash",
  variadic(was, _, context) {
    if (was) return "no longer takes several words";
    return mayBeFollowed(context.place) && "now takes every word up to the next flag";
  },
  json(was, _, { fields }) {
    // An object's own flag takes JSON either way.
    if (fields.before.type.members.every((member) => "objects" in member)) return undefined;
    return was ? "no longer reads its word as JSON" : "now takes only one word of JSON";
  },
  negatedValue(was, is, { fields, before }) {
    const isEntry = before !== fields.before.takes;
    // A field's negation that is gone is reported as a removed flag.
    if (!was || !(isEntry || (is && fields.before.negations[0]))) return undefined;
    return is
      ? `is now ${NEGATED_TEXT[is]} when negated, not ${NEGATED_TEXT[was]}`
      : "cannot negate an entry";
  },
  entry: (before, after, context) => before && after && changesIn({ ...context, before, after }),
};

function changesIn(context: Context): string[] {
  const { before, after } = context;
  if (before.standsAlone && !after.standsAlone) return ["now needs a value"];
  return differences({ before, after }, WORD_RULES, context);
}

/** A flag that stands alone leaves the next word to others, unless that word is one of its own values. */
function nextWordChange({ before, after }: Pair<SurfaceField>, place: Place): string[] {
  const words = before.takes.entry ?? before.takes;
  if (!words.standsAlone || !mayBeFollowed(place) || isDeepStrictEqual(before.type, after.type)) return [];
  if (words.most > 0) return ["now takes words that it left to others"];
  const [word] = without(namesIn(after.type), namesIn(before.type));
  const positionals = positionalsOf(commandsIn(place.command.before));
  const takesText = positionals.some(({ type }) => membersIn(type).some(takesAnyText));
  return word !== undefined && takesText ? [`can no longer be followed by the positional '${word}'`] : [];
}

export function wordChanges(fields: Pair<SurfaceField>, place: Place): string[] {
  const { before, after } = fields;
  if (before.flags.length === 0 || after.flags.length === 0) return [];
  const changes = changesIn({ before: before.takes, after: after.takes, fields, place });
  return changes.length > 0 ? changes : nextWordChange(fields, place);
}
