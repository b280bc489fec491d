import type { ConfigFormat } from "../../base/definition.ts";
import { FileError, lineAt } from "../../base/files.ts";
import { last } from "../../base/state.ts";
import { MAX_DEPTH, TOO_DEEP } from "../../types/json.ts";
import { checkMemory, yamlPackage } from "./package.ts";
import { MAX_REPEATED_VALUES, failAt, isBlank, yamlData } from "./yaml-data.ts";
import type { YamlIndex, YamlNode } from "./yaml-data.ts";

interface YamlDocument extends YamlNode {
  readonly contents: YamlNode | null;
  readonly errors: readonly YamlProblem[];
  readonly warnings: readonly YamlProblem[];
}

interface YamlProblem {
  readonly code: string;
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
  isAlias(node: unknown): boolean;
  readonly isMap: (node: unknown) => boolean;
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

const MAX_ANCHOR_USES = 1000;

/** A tag that cannot be read spoils only its own value, which may be another tool's. */
function isTagProblem({ code }: YamlProblem): boolean {
  return code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE";
}

/** What follows a colon or a backslash in the package's messages is quoted from the file. */
function reasonOfProblem({ message }: YamlProblem): string {
  return message.split(/: | \\/)[0]!;
}

function indexDocument(library: Yaml, document: YamlDocument, text: string): YamlIndex {
  const anchors = new Map<string, { readonly node: YamlNode; uses: number }>();
  const targets = new Map<YamlNode, YamlNode | undefined>();
  const faults = new Map<YamlNode, string>();
  const badTags = [...document.errors, ...document.warnings].sort((a, b) => b.pos[0] - a.pos[0]);
  let count = 0;
  library.visit(document, {
    Node(_: unknown, node: YamlNode) {
      count++;
      // Nodes come in written order, and each starts after its tag.
      while (badTags.length > 0 && last(badTags).pos[1] <= (node.range?.[0] ?? 0))
        faults.set(node, reasonOfProblem(badTags.pop()!));
      if (node.anchor) anchors.set(node.anchor, { node, uses: 0 });
      if (!library.isAlias(node)) return;
      const anchor = anchors.get(node.source!);
      targets.set(node, anchor?.node);
      if (!anchor) faults.set(node, "an alias has no anchor; quote text that starts with *");
      else if (!isBlank(anchor.node) && ++anchor.uses > MAX_ANCHOR_USES)
        faults.set(node, "an anchor is used more than the limit of 1,000 times");
    },
  });
  return {
    text,
    isMap: library.isMap,
    targets,
    faults,
    room: count + MAX_REPEATED_VALUES,
    entries: new Map(),
  };
}

function parseYaml(text: string, verbatim: boolean, own: readonly string[]): unknown {
  const library = yamlPackage<Yaml>();
  if (!("Composer" in (library as object)))
    throw new FileError("reading it needs version 2 of the package 'yaml', and an older one is installed");
  const documents = [...new library.Composer(YAML_OPTIONS).compose(tokensOf(library, text))];
  const problem = documents
    .flatMap(({ errors, warnings }) => [...errors, ...warnings])
    .find((one) => !isTagProblem(one));
  if (problem) failAt(text, { range: problem.pos }, reasonOfProblem(problem));
  const [document, another] = documents.filter(({ contents }) => !isBlank(contents) || contents?.tag);
  if (another) failAt(text, another, "it holds more than one document");
  if (!document) return {};
  const data = yamlData(indexDocument(library, document, text), document.contents, verbatim, own);
  return data === undefined ? {} : data;
}

export const yaml: ConfigFormat = { name: "YAML", parse: parseYaml };
