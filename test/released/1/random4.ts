export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random4 */
export interface Case {
 größe?: ({
 a?: (number | number[]);
 größe?: URL;
} | {
 a?: (number | number[]);
 größe?: URL;
}[]);
 maxHTTPSize: unknown;
 a?: ReadonlySet<`${number}px`>;
 valueOf: ({
kind: "one";
 snake_case?: string;
} | {
kind: "two";
 x1Too?: Map<string, readonly [(1 | -2 | "x"), (Date | number)]>;
 valueOfToo: Level;
 maxHTTPSizeToo?: RegExp;
});
}
