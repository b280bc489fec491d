export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random0 */
export interface Case {
 snake_case?: ((boolean | "inline"))[];
 maxHTTPSize?: ({
kind: "one";
 a: readonly [`${number}px`, number];
 größe: Record<Size, (1 | -2 | "x")>;
 snake_case?: ("b" | "-a" | "" | "B");
} | {
kind: "two";
 maxHTTPSizeToo: {
 snake_case: URL;
};
 snake_caseToo: (1 | -2 | "x");
});
}
