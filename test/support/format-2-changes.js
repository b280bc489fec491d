// The ways in which today's parsers are meant to differ from those of format 2. None changes a value.
// Each takes what the two did with one input, and removes just that difference from both.

/** The report of errors is made from their messages, so it is compared without them. */
function withErrors(seen, change) {
  if (seen.kind !== "error") return seen;
  const withoutMessages = (text) => text?.replace(/^\S*error:.*\n/gm, "");
  const errors = seen.errors.flatMap((error, index) => {
    const message = change(error, index);
    return message === undefined ? [] : { ...error, message };
  });
  return { ...seen, errors, text: withoutMessages(seen.text), stderr: withoutMessages(seen.stderr) };
}

/** Advice is quoted for a shell, broken JSON says where it breaks, a missing field names its entry and its file, and no value is suggested for itself. */
function fullerMessages(earlier, today) {
  const plain = ({ code, message }) => {
    if (code === "missing-required") return message.replace(/ (for|in) (?!.*required).*?(?= \(or set|$)/, "");
    return message
      .replace(
        /(?<=keep it as written); did you mean.*|; it is not valid JSON( at character \d+|, as it ends too soon)/,
        "",
      )
      .replace(/(?<=; write \S+?=)'(.*)'(?= (for one|to give))/, (_, word) => word.replaceAll("'\\''", "'"));
  };
  return [withErrors(earlier, plain), withErrors(today, plain)];
}

/** An unknown flag that had no advice may have some now. The flag that it names is then not called missing. */
function moreAdvice(earlier, today) {
  const unknown = (seen) => seen.errors?.filter(({ code }) => code === "unknown-option") ?? [];
  const [before, after] = [unknown(earlier), unknown(today)];
  const advised = before.flatMap(({ message }, index) =>
    message !== after[index]?.message && !/; |belongs/.test(message) ? index : [],
  );
  const traced = before.some(
    ({ message }, index) => / belongs to /.test(after[index]?.message) && message !== after[index].message,
  );
  if (advised.length === 0 && !traced) return [earlier, today];
  const plain = (own) => (error) => {
    if (error.code === "missing-required") return undefined;
    return advised.includes(own.indexOf(error)) || (traced && own.includes(error)) ? "" : error.message;
  };
  return [withErrors(earlier, plain(before)), withErrors(today, plain(after))];
}

/** A double letter, as in `--settings`, counted as an edit. Such a name may now be suggested, which hides the errors that follow from it. */
function doubleLetterSuggested(earlier, today) {
  const suggested = ({ errors = [] }) =>
    errors.flatMap(({ message }) => /did you mean '(.*)'/.exec(message)?.[1] ?? []);
  const isNew = (name) => !suggested(earlier).includes(name) && /(.)\1/i.test(name.replace(/[-_]/g, ""));
  return earlier.kind === "error" && suggested(today).some(isNew) ? [earlier, earlier] : [earlier, today];
}

/** A line that only names commands, and lacks the last, lists the commands and has no other error. */
function bareCommandListed(earlier, today, _folder, { argv, options }) {
  const isBare =
    today.errors?.length === 1 &&
    today.errors[0].code === "missing-command" &&
    !argv.some((word) => word[0] === "-");
  if (!isBare || (!options?.helpOnError && today.text.includes("For more information")))
    return [earlier, today];
  const brief = (seen) => ({
    kind: seen.kind,
    errors: seen.errors?.filter(({ code }) => code === "missing-command"),
  });
  return [brief(earlier), brief(today)];
}

/** `-dry-run` for `--dry-run` is a warning. */
function oneDashWarned(earlier, today) {
  return [
    earlier,
    { ...today, warnings: today.warnings?.filter((text) => !text.includes("is read as short flags")) },
  ];
}

/** Help shows the defaults of these programs as they would be typed, shows more of them, or leaves out a constant's name. */
export const NEW_DEFAULTS_IN_HELP = /^(fixtures\/unions|sources\/required|defaults\/parameter)$/;

export const withoutDefaults = (help) =>
  help
    ?.replace(/\p{Cc}\[[\d;]*m/gu, "")
    .replace(/\[default:[^]*?\](?=\s|$)/g, "")
    .replace(/\s+/g, "");

/** A note in brackets that fits on a line is no longer broken. Where one was, the line breaks are not compared. */
export function withNotesWhole(earlier, today) {
  const withoutColor = (text) => text?.replace(/\p{Cc}\[[\d;]*m/gu, "");
  if (!/\[[^\]\n]*\n/.test(withoutColor(earlier) ?? "")) return [earlier, today];
  return [earlier, today].map((text) => withoutColor(text)?.replace(/\s+/g, ""));
}

function notesKeptWhole(earlier, today) {
  if (!/help|error/.test(earlier.kind)) return [earlier, today];
  const [before, after] = [{ ...earlier }, { ...today }];
  for (const key of ["text", "stdout", "stderr"].filter((one) => typeof earlier[one] === "string"))
    [before[key], after[key]] = withNotesWhole(earlier[key], today[key]);
  return [before, after];
}

function newDefaultsInHelp(earlier, today, folder) {
  const showsHelp = /help|error/.test(earlier.kind) && NEW_DEFAULTS_IN_HELP.test(folder);
  return [earlier, today].map((seen) =>
    showsHelp
      ? {
          ...seen,
          text: withoutDefaults(seen.text),
          stdout: withoutDefaults(seen.stdout),
          stderr: withoutDefaults(seen.stderr),
        }
      : seen,
  );
}

/** A class's initializers and the entries of a linked constant are defaults like any other, so they have sources. */
function moreDefaultSources(earlier, today) {
  const known = new Set(earlier.sources?.map(([path]) => path));
  return [
    earlier,
    { ...today, sources: today.sources?.filter(([path, from]) => known.has(path) || from !== "default") },
  ];
}

/** For the same reason, `--print-config` shows them. */
function morePrintedDefaults(earlier, today, folder) {
  if (earlier.kind !== "output" || !/^(classes|defaults)\//.test(folder)) return [earlier, today];
  const given = (seen) => ({
    ...seen,
    text: seen.text?.replace(/^.*(\/\/ default|[{}],?)\n|,(?= \/\/)/gm, ""),
  });
  return [given(earlier), given(today)];
}

/** A value that a stronger source displaces is no longer read, so its functions are not called. */
function fewerCalls(earlier, today, folder) {
  const isFewer = folder === "async/commands" && today.calls.every((call) => earlier.calls.includes(call));
  return [isFewer ? { ...earlier, calls: today.calls } : earlier, today];
}

/** Secrets were cut out of finished messages, which took the program's own words too if a secret matched them. */
function ownWordsKept(earlier, today, folder) {
  const hides = earlier.errors?.some(({ message }) => /\*\*\*|\.\.\.|invalid value for/.test(message));
  if (!/^(secrets|recursion)\//.test(folder) || !hides) return [earlier, today];
  const quoted = ({ message }) =>
    message.match(/(?<=^(invalid value|unexpected argument|unknown command) )'.*?'/)?.[0] ?? "";
  return [withErrors(earlier, quoted), withErrors(today, quoted)];
}

/** Among exclusive flags, `--no-x` does not count as given, so it conflicts with nothing. */
function negationsDoNotConflict(earlier, today, _folder, { argv }) {
  const negated = argv.flatMap((word) => (word.startsWith("--no-") ? "--" + word.slice(5) : []));
  const isMended = earlier.errors?.some(
    ({ code, message }) => code === "conflict" && negated.some((flag) => message.split(/,? /).includes(flag)),
  );
  return isMended ? [earlier, earlier] : [earlier, today];
}

/** `stdin: true` in one member of a union is an ordinary boolean, so it takes false, and every word for true. */
function memberBooleanTakesFalse(earlier, today, folder) {
  const isAboutStdin = ({ code, field, message }) =>
    (code === "invalid-value" && field === "stdin") ||
    (code === "unknown-option" && message.includes("--no-stdin"));
  return folder === "exclusive/load" && earlier.errors?.some(isAboutStdin)
    ? [earlier, earlier]
    : [earlier, today];
}

/** Help lists the flag that turns default config files off. */
export const withoutNoConfig = (help) =>
  help?.replace(/^ +\S*--no-\S+\s+Skip\s+the\s+default\s+config\s+files\.\n+/gm, "");

const printedWithoutNoConfig = ({ stdout, stderr }) =>
  stdout === undefined ? {} : { stdout: withoutNoConfig(stdout), stderr: withoutNoConfig(stderr) };

function noConfigInHelp(earlier, today) {
  return [earlier, { ...today, text: withoutNoConfig(today.text), ...printedWithoutNoConfig(today) }];
}

/** That flag was unknown. An error on a line that has it, or that suggests it, has no equal today. */
function noConfigKnown(earlier, today, _folder, { argv }) {
  const namesIt = ({ errors }) => errors?.some(({ message }) => /'--no-(config|settings)'/.test(message));
  return earlier.kind === "error" && (argv.includes("--no-config") || namesIt(earlier) || namesIt(today))
    ? [earlier, earlier]
    : [earlier, today];
}

/** The script for bash follows aliases. test/tools/shell-completion.test.js runs it. */
function bashFollowsAliases(earlier, today) {
  return [earlier, today].map((seen) =>
    seen.text?.includes("COMPREPLY") ? { ...seen, text: "", stdout: seen.stdout && "" } : seen,
  );
}

/** Completion offers `--no-config`, and in these programs leaves out the flags that the line excludes. */
function otherOffers(earlier, today, folder, { argv }) {
  if (argv[0] !== "--completion-line" || today.kind !== "output") return [earlier, today];
  // For bash, an offer is only the rest of the word.
  const isNew = (line) =>
    !earlier.text.split("\n").includes(line) &&
    (/--no-(config|settings)/.test(line) || "--no-config".endsWith(line));
  const offered = today.text.split("\n").filter((line) => line && !isNew(line));
  const mayExclude = /^(exclusive\/|async\/commands|sources\/displacing)/.test(folder);
  const isExcluded = (line) => mayExclude && !offered.includes(line);
  const withLines = (seen, lines) => ({ ...seen, text: lines, stdout: seen.stdout && lines });
  const kept = earlier.text.split("\n").filter((line) => line && !isExcluded(line));
  return [withLines(earlier, kept.join("\n")), withLines(today, offered.join("\n"))];
}

/** After a default command's flags, completion offers the commands that take those flags, as it does for the first word. */
function commandsAfterFlags(earlier, today, folder, { argv }) {
  const hasDefaultCommand = /^(fixtures\/wrapper|wrappers\/nested|exclusive\/verbs)$/.test(folder);
  if (!hasDefaultCommand || argv[0] !== "--completion-line" || !argv[2].includes(" -"))
    return [earlier, today];
  const added = today.text
    .split("\n")
    .slice(1)
    .filter((line) => !earlier.text.split("\n").includes(line));
  return added.some((line) => !line.includes("-")) ? [earlier, earlier] : [earlier, today];
}

/** `--print-config` printed a file's `1.10` for `@parse` as `1.1`, which read back as another text. */
function digitsKept(earlier, today, folder) {
  if (folder !== "sources/values" || today.kind !== "output") return [earlier, today];
  return [earlier, today].map((seen) => ({
    ...seen,
    text: seen.text?.replace('"release": "1.10"', '"release": 1.1'),
  }));
}

const applying = (changes) => (earlier, today, folder, input) =>
  changes.reduce((pair, change) => change(...pair, folder, input), [earlier, today]);

/** The changes to errors, which hold against format 1 too. */
export const withoutNewAdvice = applying([
  noConfigKnown,
  doubleLetterSuggested,
  bareCommandListed,
  moreAdvice,
  fullerMessages,
]);

export const withoutIntendedChanges = applying([
  noConfigKnown,
  noConfigInHelp,
  bashFollowsAliases,
  commandsAfterFlags,
  otherOffers,
  moreDefaultSources,
  morePrintedDefaults,
  digitsKept,
  fewerCalls,
  negationsDoNotConflict,
  memberBooleanTakesFalse,
  oneDashWarned,
  withoutNewAdvice,
  ownWordsKept,
  newDefaultsInHelp,
  notesKeptWhole,
]);
