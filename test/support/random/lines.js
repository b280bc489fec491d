// Command lines, variables and config files that are nearly right for one program.
import fc from "fast-check";
import { awkwardText } from "../properties.js";

function wordsIn(text) {
  const flag = fc.constantFrom(...new Set(text.match(/(?<= )--?[\p{L}\d][\p{L}\d.-]*/gu)));
  const name = fc.constantFrom(...new Set(text.match(/[a-z]\w*/gi)));
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      name,
      fc.constantFrom(null, true, 1, -0.5, ""),
      fc.array(tie("json"), { maxLength: 2 }),
      fc.dictionary(name, tie("json"), { maxKeys: 2 }),
    ),
  }));
  const value = fc.oneof(name, awkwardText, fc.nat(9).map(String), json.map(JSON.stringify));
  return { flag, name, json, value };
}

/** Lines made of the flags and the words in `text`, which is a parser's help or its transcript. */
export function randomLines(text) {
  const { flag, name, value } = wordsIn(text);
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(flag, value) },
    fc.tuple(fc.oneof(flag, value)),
    fc.tuple(flag, value).map((parts) => [parts.join("=")]),
    fc.tuple(flag, name, value).map(([one, key, given]) => [`${one}.${key}=${given}`]),
    flag.map((one) => ["--no" + one.slice(1)]),
  );
  return fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.flat());
}

/** Some of the variables that the help in `text` names, set to its words or to one of `values`. */
export function randomVariables(text, values) {
  const names = new Set(text.match(/(?<=\[env:\s+)\w+/g));
  if (names.size === 0) return fc.constant({});
  const value = fc.oneof(wordsIn(text).value, fc.constantFrom("true", "false", "a,b", "1,2", ...values));
  return fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 3 });
}

/** One of `samples`, which are JSON data, with a few keys left out, renamed or given other values at any depth. */
export function randomData(text, samples) {
  const { name, json } = wordsIn(text);
  const edited = (data) => {
    if (typeof data !== "object" || !data)
      return fc.oneof({ weight: 12, arbitrary: fc.constant(data) }, json);
    if (Array.isArray(data)) return fc.tuple(...data.map(edited));
    const entries = Object.entries(data).map(([key, value]) =>
      fc.oneof(
        { weight: 16, arbitrary: edited(value).map((other) => [[key, other]]) },
        { weight: 4, arbitrary: fc.constant([]) },
        fc.oneof(name, fc.constant(key.toUpperCase())).map((other) => [[other, value]]),
        json.map((other) => [[key, other]]),
      ),
    );
    return fc.tuple(...entries).map((kept) => Object.fromEntries(kept.flat()));
  };
  return fc.oneof(...samples.map(edited));
}
