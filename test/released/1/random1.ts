export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random1 */
export interface Case {
 größe?: ReadonlySet<("auto" | number)>;
 snake_case?: ({
 snake_case: URL;
 a?: ({
 valueOf: ({
 snake_case?: Size;
 valueOf: `${number}px`;
} | null);
 x1?: ("b" | "-a" | "" | "B");
} | {
 valueOf: ({
 snake_case?: Size;
 valueOf: `${number}px`;
} | null);
 x1?: ("b" | "-a" | "" | "B");
}[]);
} | null);
 a: (RegExp | null);
}
