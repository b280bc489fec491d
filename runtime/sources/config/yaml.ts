import { FileError, lineAt } from "../../base/files.ts";
import { quote } from "../../base/wording.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";
import type { ConfigFormat } from "./format.ts";
import { checkMemory, yamlPackage } from "./package.ts";

interface YamlNode {
  value?: unknown;
  readonly source?: string;
  readonly anchor?: string;
  readonly range?: readonly [number, ...number[]];
  items?: readonly YamlNode[];
  clone?(): YamlNode;
}

interface YamlPair {
  readonly key: YamlNode | null;
  value: YamlNode | null;
}

interface YamlMap {
  readonly items: readonly YamlPair[];
}

interface YamlDocument extends YamlNode {
  readonly contents: YamlNode | null;
  readonly errors: readonly YamlProblem[];
  readonly warnings: readonly YamlProblem[];
  toJS(options: object): unknown;
}

interface YamlProblem {
  readonly message: string;
  readonly pos: readonly [number, number];
}

/** The part of the `yaml` package in use. */
interface Yaml {
  Lexer: new () => { lex(text: string): Iterable<string> };
  Parser: new () => {
    readonly stack: unknown[];
    readonly offset: number;
    next(lexeme: string): Iterable<object>;
    end(): Iterable<object>;
  };
  Composer: new (options: object) => { compose(tokens: Iterable<object>): Iterable<YamlDocument> };
  YAMLSeq: new () => YamlNode;
  isAlias(node: unknown): boolean;
  isSeq(node: unknown): boolean;
  visit(document: YamlDocument, visitor: object): void;
}

const YAML_OPTIONS = {
  // Whatever version the file declares, dates and `no` stay text for the field's own type to read.
  schema: "core",
  resolveKnownTags: false,
  merge: true,
  intAsBigInt: true,
  // The package's own check takes time that grows with the square of a mapping's size.
  uniqueKeys: false,
  logLevel: "error",
};

function isBlank(node: YamlNode | null): boolean {
  return !node || ((node.value ?? null) === null && node.source === "");
}

/** The package keeps a tree of tokens and then one of nodes, which together take about this much. */
const BYTES_PER_LEXEME = 400;

/** Drives the package's parser itself, to stop at a limit before the memory runs out. */
function* tokensOf({ Lexer, Parser }: Yaml, text: string): Iterable<object> {
  const parser = new Parser();
  let lexemes = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (++lexemes % 50_000 === 0) checkMemory(lexemes * BYTES_PER_LEXEME, "YAML");
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw new FileError(TOO_DEEP, lineAt(text, parser.offset));
  }
  yield* parser.end();
}

function parseYaml(text: string, verbatim = false): unknown {
  const library = yamlPackage<Yaml>();
  if (!("Composer" in (library as object)))
    throw new FileError("reading it needs version 2 of the package 'yaml', and an older one is installed");
  const fail = (reason: string, node: YamlNode | null): never => {
    throw new FileError(reason, lineAt(text, node?.range?.[0] ?? 0));
  };
  const documents = [...new library.Composer(YAML_OPTIONS).compose(tokensOf(library, text))];
  const [problem] = documents.flatMap(({ errors, warnings }) => [...errors, ...warnings]);
  // What follows a colon or a backslash in these messages is quoted from the file.
  if (problem)
    fail(problem.message.split(/: | \\/)[0]!, {
      range: problem.pos,
    });
  const [document, another] = documents.filter(({ contents }) => !isBlank(contents));
  if (another) fail("it holds more than one document", another);
  if (!document) return {};

  const anchors = new Map<string, YamlNode>();
  const noteAnchor = (node: YamlNode): void => void (node.anchor && anchors.set(node.anchor, node));
  const isEmpty = (node: YamlNode | null): boolean =>
    isBlank(node) || (library.isAlias(node) && isBlank(anchors.get(node!.source!) ?? {}));
  library.visit(document, {
    Seq: (_: unknown, node: object) => noteAnchor(node),
    Pair(_: unknown, pair: YamlPair) {
      if (typeof pair.key?.value !== "symbol") return;
      // Merging an empty value adds nothing.
      if (isEmpty(pair.value)) pair.value = new library.YAMLSeq();
      else if (library.isSeq(pair.value))
        pair.value!.items = pair.value!.items!.filter((one) => !isEmpty(one));
    },
    Alias(_: unknown, node: YamlNode) {
      const target =
        anchors.get(node.source!) ?? fail("an alias has no anchor; quote text that starts with *", node);
      // The package takes an alias of an empty value for a broken one.
      return isBlank(target) ? target.clone!() : undefined;
    },
    Scalar(place: unknown, node: YamlNode) {
      noteAnchor(node);
      if (isBlank(node) && place !== "key") node.value = place === "value" ? undefined : null;
      // A key such as 1.10 is text as written, and so is 0755, which YAML's versions read differently.
      else if ((place === "key" || verbatim) && typeof node.value !== "symbol") node.value = node.source;
      else if (typeof node.value === "bigint" && /^[-+]?0\d/.test(node.source!)) node.value = node.source;
      else if (typeof node.value === "bigint" && Number.isSafeInteger(Number(node.value)))
        node.value = Number(node.value);
    },
    Map(_: unknown, map: YamlMap) {
      noteAnchor(map as object);
      const keys = new Set<unknown>();
      for (const { key } of map.items) {
        if (key?.source === undefined)
          fail("a key must be plain text; quote a value that starts with {", key);
        if (key!.source !== "<<" && keys.size === keys.add(key!.source).size)
          fail(`the key ${quote(key!.source)} is given twice`, key);
      }
    },
  });
  return document.toJS({ maxAliasCount: 1000 });
}

export const yaml: ConfigFormat = { name: "YAML", parse: parseYaml };
