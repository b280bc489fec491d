export const calls: string[] = [];
async function answer(call: string): Promise<void> {
  for (let turns = 50 - calls.push(call); turns > 0; turns--) await 0;
}
export async function lookUp(name: string): Promise<User> {
  await answer("lookUp " + name);
  if (name.startsWith("bad")) throw new Error("no such user");
  return { name };
}
export function nameOf(user: User): string {
  return user.name;
}
export async function vacant(value: unknown): Promise<string> {
  await answer("vacant " + JSON.stringify(value));
  return JSON.stringify(value).includes("taken") ? "it is taken" : "";
}
export async function even(value: number): Promise<boolean> {
  await answer("even " + value);
  return value % 2 === 0;
}
export function note(value: unknown): void {
  calls.push("note " + JSON.stringify(value));
}
export async function home(): Promise<string> {
  await answer("home");
  return "here";
}
export async function defaultDb(): Promise<Db> {
  await answer("defaultDb");
  return { host: "far", ssl: true };
}
export async function users(word: string): Promise<string[]> {
  await answer("users " + word);
  return [word + "a", word + "b"];
}
/** @parse lookUp @serialize nameOf @complete users */
export interface User {
  name: string;
}
/** @validate even */
export type Even = number & { even?: true };
export interface Db {
  /** @default {@link home} */
  host: string;
  ssl: boolean;
}

/**
 * @cli chain
 * @envPrefix T @config @completion
 */
export interface Tool {
  /** @validate vacant */
  users: User[];
  /** @validate note */
  size?: Even | string;
  /** @validate note */
  sizes?: (Even | string)[];
  /** @validate note */
  box?: { size: Even | string };
}
