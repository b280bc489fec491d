// Drives a parser whose options are all scalars or lists of them, and come from the words alone.
// `extended` drives any other, through the same scanner and the same conversions.
import type { RunOptions, Source } from "./api.ts";
import type { Command, Program } from "./definition.ts";
import { CLEAR } from "./lists.ts";
import { refuse, reportInvalid, reportMissing } from "./mistakes.ts";
import { Success, answerBuiltIn, buildValue, failure } from "./outcome.ts";
import { bindPositionals } from "./positionals.ts";
import type { Refusal } from "./scalars.ts";
import { scan, scanRest } from "./scan.ts";
import { last } from "./session.ts";
import type { Session } from "./session.ts";
import { addFlag, flagFor } from "./table.ts";
import type { Flag, FlagTable } from "./table.ts";

/** For each option, what its flag or position gave, in order. */
type Received = (unknown[] | undefined)[];

/** Takes the type apart once, since types come in too many shapes for the engine to look into quickly. */
function readerFor(flag: Flag): (session: Session, received: unknown[] | undefined) => unknown {
  const { optional, default: usual } = flag.field;
  const { many, fold = last, expand, objection, choices, parts } = flag.type;
  const { convert } = many ? parts![0]! : flag.type;
  const convertOne = (session: Session, given: unknown): unknown => {
    const value = convert!(given);
    return typeof value === "object" ? refuse(session, flag, given, value as Refusal, choices) : value;
  };
  return (session, received) => {
    if (!received && usual === undefined) return optional ? undefined : reportMissing(session, flag);
    if (!many) return convertOne(session, received ? fold(received) : usual);
    const items =
      (expand && (received as string[] | undefined)?.flatMap(expand)) ?? received ?? (usual as unknown[]);
    const values = items.map((item) => convertOne(session, item));
    const reason = objection && !values.includes(undefined) && objection(values, flag.field);
    return reason ? reportInvalid(session, flag, "", reason) : values;
  };
}

export function plain(root: Command): Program {
  const table: FlagTable = { flags: new Map() };
  const keys = Object.keys(root.options);
  const flags = keys.map((key, slot) => addFlag(table, flagFor(key, root.options[key]!, slot)));
  const readers = flags.map(readerFor);
  const positionals = flags.filter(({ field }) => field.positional);
  const passthrough = flags.find(({ field }) => field.passthrough);

  function open(words: readonly string[], options: RunOptions): Session {
    const received: Received = new Array(flags.length);
    const session: Session = {
      words,
      options,
      root,
      table,
      page: root.help,
      positionals: [],
      errors: [],
      record({ slot }, value, index) {
        if (value === CLEAR) received[slot] = [];
        else if (received[slot]) received[slot]!.push(value);
        else received[slot] = [value];
        return index;
      },
      conclude() {
        if (session.builtIns) return answerBuiltIn(session)!;
        const values = readers.map((read, slot) => read(session, received[slot]));
        if (session.errors.length > 0) return failure(session);
        const sources = () =>
          flags.flatMap(({ key, field, slot }): [string, Source][] => {
            const source: Source = !received[slot]
              ? { from: "default" }
              : field.positional
                ? { from: "argv" }
                : { from: "argv", name: field.flags![0]! };
            return values[slot] === undefined ? [] : [[key, source]];
          });
        return new Success(buildValue(root, keys, values), [], sources);
      },
    };
    scanRest(session, scan(session), passthrough);
    bindPositionals(session, positionals, session.positionals, ({ slot }) => received[slot]);
    return session;
  }
  return { root, open };
}
