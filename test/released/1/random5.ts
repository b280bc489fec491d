export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random5 */
export interface Case {
 snake_case: ReadonlySet<("auto" | number)>;
 größe?: {
 x1?: Record<string, {
 x1?: unknown;
 snake_case: `${number}px`;
 größe: ("red" | (string & {}));
 a?: RegExp;
}>;
 a: `${number}px`;
 snake_case: Date;
};
 maxHTTPSize?: ReadonlySet<boolean>;
 a?: Record<Size, {
 größe: Brand;
 maxHTTPSize: Record<string, (1 | -2 | "x")>;
 a: Record<Size, string>;
}>;
}
