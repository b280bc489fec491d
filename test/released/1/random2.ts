export enum Level { Low, VeryHigh = 5 }
enum Size { Small = "s", Large = "null" }
type Brand = number & { readonly brand: "b" };
export type Used = Size | Brand;
/** @cli random2 */
export interface Case {
 größe?: (boolean | "inline");
 valueOf: (({
kind: "one";
 maxHTTPSize: ({
 a: Size;
 maxHTTPSize?: `${number}px`;
 valueOf: Date;
} | {
 a: Size;
 maxHTTPSize?: `${number}px`;
 valueOf: Date;
}[]);
} | {
kind: "two";
 valueOfToo: (boolean | "inline");
}))[];
}
