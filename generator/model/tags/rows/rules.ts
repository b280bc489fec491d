// The tags that relate fields to each other.
import type { RuleKind } from "../../rules.ts";
import { FIELDS } from "../arguments.ts";
import type { TagDefinition } from "../definition.ts";
import { program } from "../examples.ts";

const RULE = { on: ["type"], argument: FIELDS, repeats: true } as const;

export const RULE_TAGS = {
  atMostOne: {
    meaning: "Refuses two or more of these fields together.",
    example: {
      source: program("sync", ["quiet: boolean;", "verbose: boolean;"], {
        tags: ["@atMostOne {@link quiet} {@link verbose}"],
      }),
      args: "--quiet --verbose",
    },
    ...RULE,
    guesses: ["conflicts", "conflictsWith", "exclusive", "mutuallyExclusive", "excludes"],
  },
  exactlyOne: {
    meaning: "Demands one of these fields, and refuses two or more together.",
    example: {
      source: program("load", ["file?: string;", "url?: string;"], {
        tags: ["@exactlyOne {@link file} {@link url}"],
      }),
      args: "",
    },
    ...RULE,
    guesses: ["xor", "oneRequired"],
  },
  atLeastOne: {
    meaning: "Demands one or more of these fields.",
    example: {
      source: program("resize", ["width?: number;", "height?: number;"], {
        tags: ["@atLeastOne {@link width} {@link height}"],
      }),
      args: "",
    },
    ...RULE,
    guesses: ["requiredUnless"],
  },
  allOrNone: {
    meaning: "Demands all of these fields as soon as one of them is given.",
    example: {
      source: program("serve", ["cert?: string;", "key?: string;"], {
        tags: ["@allOrNone {@link cert} {@link key}"],
      }),
      args: "--cert site.pem",
    },
    ...RULE,
    guesses: ["together", "requiredTogether"],
  },
  requires: {
    meaning: "Demands the named fields when this field is given.",
    example: {
      source: program("push", ["remote?: string;", "/** @requires {@link remote} */", "force: boolean;"]),
      args: "--force",
    },
    ...RULE,
    on: ["field"],
    guesses: ["dependsOn", "depends", "needs"],
    apiDoc: { anywhere: true },
  },
} satisfies Record<RuleKind, TagDefinition>;
