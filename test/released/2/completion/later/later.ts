export async function branches(word: string) {
  return [word + "main", { value: "next", description: "Not yet out" }];
}

/**
 * @cli later
 * @completion
 */
export interface Tool {
  /** @complete branches */
  branch?: string;
  /** @positional @format file */
  file?: string;
  mode?: "fast" | "full";
}
