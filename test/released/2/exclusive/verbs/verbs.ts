/** @cli verbs @envPrefix T @config @completion */
export type Tool =
  | ({ kind: "get" } & ({ id: number } | { tag: string }))
  | {
      kind: "remove" | "rm";
      /** @positional */
      names: string[];
    }
  | {
      kind?: "list";
      /** @short l */
      long: boolean;
      /** @positional */
      filter?: string;
    };
