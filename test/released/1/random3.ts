export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random3 */
export interface Case {
 größe?: Record<Size, Map<string, ({
 a?: (1 | -2 | "x");
 snake_case: bigint;
 valueOf: ("b" | "-a" | "" | "B");
 maxHTTPSize: boolean;
} | {
 größe?: (boolean | "inline");
 valueOf: (1 | -2 | "x");
}[])>>;
 maxHTTPSize?: RegExp;
}
