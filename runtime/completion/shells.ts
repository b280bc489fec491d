import { splitWords } from "../core/index.ts";
import type { Offer } from "./candidates.ts";

/** The scripts call the program with this flag, the shell's name and the line up to the cursor. */
export const REQUEST_FLAG = "--completion-line";

/** A line that is still being typed. */
export interface Typed {
  readonly before: readonly string[];
  readonly word: string;
  /** The quote that is still open, if any. */
  readonly quote: string;
}

export function splitTyped(line: string): Typed {
  // The mark keeps an empty last word, and takes the place of what a last backslash would escape.
  const quote = ["", '"', "'"].find((closing) => splitWords(`${line}.${closing}`)) ?? "";
  const words = splitWords(`${line}.${quote}`) ?? [];
  const word = (words.pop() ?? "").slice(0, -1);
  // Variables may be set before the program's name.
  return { before: words.slice(words.findIndex((one) => !/^\w+=/.test(one)) + 1), word, quote };
}

export interface Shell {
  /** `id` is the program's name as part of a function's. */
  script(name: string, id: string): string;
  /** One line of the answer. `replaced` is the end of the typed line that bash will replace. */
  line(offer: Offer, typed: string, replaced: string): string;
}

const bash: Shell = {
  script: (name, id) => `_${id}_complete() {
  local kind line
  COMPREPLY=()
  {
    IFS= read -r kind
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <("\${1/#\\~/$HOME}" ${REQUEST_FLAG} bash "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  case $kind in
    files) compopt -o default 2>/dev/null ;;
    folders) compopt -o dirnames 2>/dev/null ;;
  esac
  return 0
}
complete -F _${id}_complete ${name}
`,
  line({ value }, typed, replaced) {
    // Bash replaces only what follows the last = or : or open quote, and inserts a candidate as it is.
    const kept = splitTyped(typed.slice(0, typed.length - replaced.length));
    const rest = value.slice(kept.word.length);
    if (kept.quote === "'") return rest.replace(/'/g, "'\\''");
    return kept.quote
      ? rest.replace(/["\\$`]/g, "\\$&").replace(/!/g, '"\\!"')
      : rest.replace(/[ !"#$&'()*;<>?[\\\]^`{|}~]/g, "\\$&");
  },
};

const zsh: Shell = {
  script: (name, id) => `#compdef ${name}
_${id}_complete() {
  local program=\${\${(Q)words[1]}/#\\~/$HOME} typed="\${words[1,CURRENT-1]} $QIPREFIX$IPREFIX$PREFIX"
  local -a lines
  lines=("\${(@f)$("$program" ${REQUEST_FLAG} zsh "$typed" 2>/dev/null </dev/null)}")
  case $lines[1] in
    files) compset -P 1 '-*='; _files ;;
    folders) compset -P 1 '-*='; _files -/ ;;
    *) shift lines; _describe -V ${name} lines ;;
  esac
}
compdef _${id}_complete ${name}
# Loaded from fpath, this file is itself the first completion.
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _${id}_complete "$@"; fi
`,
  line: ({ value, description }) =>
    value.replace(/[\\:]/g, "\\$&") + (description ? `:${description.replace(/\\/g, "\\\\")}` : ""),
};

const fish: Shell = {
  script: (name, id) => `function __${id}_complete
    set -l program (commandline -opc | string replace -r '^~' $HOME | string match -rv '^\\w+=')[1]
    set -l lines ($program ${REQUEST_FLAG} fish (commandline -cp | string collect) 2>/dev/null </dev/null)
    switch "$lines[1]"
        case files
            complete -C "__${id}_path "(commandline -ct)
        case folders
            complete -C "__${id}_path "(commandline -ct) | string match -r '.*/$'
        case '*'
            string join \\n -- $lines[2..]
    end
end
complete -c ${name} -f -k -a '(__${id}_complete)'
`,
  line: ({ value, description }) => value + (description ? `\t${description}` : ""),
};

export const SHELLS: ReadonlyMap<string, Shell> = new Map(Object.entries({ bash, zsh, fish }));
