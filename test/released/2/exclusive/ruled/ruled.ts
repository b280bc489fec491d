export const judge = (value: Tool) => ("a" in value && value.a === "x" ? "not x" : undefined);
/** @cli ruled @envPrefix T @config @completion @validate judge @allOrNone b c */
export type Tool = { a: string } | { a: string; d: number } | { b?: string; c?: string };
