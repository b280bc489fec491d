import { codeOf, nodeModule, resolvePath } from "../base/host.ts";
import type { Option } from "../base/state.ts";
import type { Format } from "./strings.ts";
import { expectedDate, toDate, toUrl, toUrlWithScheme } from "./values.ts";

function matching(expected: string, pattern: RegExp): Format {
  return { expected, test: (text) => pattern.test(text) };
}

/** A template literal type: `pattern` matches it, and each group that it captures must be a number. */
export function template(shown: string, pattern: string): Format {
  const test = (text: string): boolean =>
    !!new RegExp(`^${pattern}$`, "su")
      .exec(text)
      ?.slice(1)
      .every((part) => Number.isFinite(Number(part)));
  return { expected: `text of the form ${shown}`, test };
}

export function uuid(): Format {
  return matching("a UUID", /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i);
}

function isHostname(text: string): boolean {
  const labels = text.replace(/\.$/, "");
  return (
    labels.length < 254 && labels.split(".").every((label) => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label))
  );
}

export function hostname(): Format {
  return { expected: "a hostname", test: isHostname };
}

export function email(): Format {
  const test = (text: string): boolean => {
    const [name = "", domain = "", ...more] = text.split("@");
    const atoms = name.split(".").every((atom) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(atom));
    return atoms && more.length === 0 && /\.[^.]+$/.test(domain) && isHostname(domain);
  };
  return { expected: "an email address", test };
}

export function uri(): Format {
  return {
    expected: "a URL such as https://example.com",
    test: (text) => !/\s/.test(text) && !!toUrlWithScheme(text),
  };
}

export function dateText(): Format {
  return { expected: "a date such as 2024-12-31", test: (text) => text.length === 10 && !!toDate(text) };
}

export function dateTimeText(): Format {
  const expected = "a date-time such as 2024-12-31T23:59:00Z";
  return { expected, test: (text) => text.includes(":") && (!!toDate(text) || expectedDate(text, expected)) };
}

export function ipv4(): Format {
  return matching("an IPv4 address", /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/);
}

export function ipv6(): Format {
  return {
    expected: "an IPv6 address",
    test: (text) => /^[\da-f:.]+$/i.test(text) && !!toUrl(`x://[${text}]`),
  };
}

interface Stats {
  statSync(path: string): { isDirectory(): boolean };
}

/** Whether the path is a directory. Undefined if nothing is there, and the reason if access is denied. */
function isDirectory(path: string, { parse }: Option): boolean | string | undefined {
  try {
    return path
      ? nodeModule<Stats>("fs").statSync(resolvePath(parse.settings, path)).isDirectory()
      : undefined;
  } catch (error) {
    const isDenied = /EACCES|EPERM|ERR_ACCESS_DENIED|NotCapable/.test(
      `${String(codeOf(error))} ${(error as Error).name}`,
    );
    return isDenied ? "permission to look at it is denied" : undefined;
  }
}

function existing(expected: string, directory: boolean): Format {
  const test = (path: string, option: Option): boolean | string => {
    const found = isDirectory(path, option);
    return typeof found === "string" ? `${expected}, but ${found}` : found === directory;
  };
  return { expected, test };
}

export function existingFile(): Format {
  return existing("a file that exists", false);
}

export function fileOrDash(): Format {
  const { expected, test } = existing("a file that exists, or - for standard input", false);
  return { expected, test: (path, option) => path === "-" || test(path, option) };
}

export function existingDirectory(): Format {
  return existing("a directory that exists", true);
}
