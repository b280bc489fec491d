// Each shell's completion script, and how its answers are written.
import type { Offer } from "./candidates.ts";
import { splitTyped } from "./typed-line.ts";

/** The scripts call the program with this flag, the shell's name and the line up to the cursor. */
export const REQUEST_FLAG = "--completion-line";

export interface Shell {
  /** `id` is the program's name as part of a function's. */
  script(name: string, id: string): string;
  /** Rewrites a typed line with a POSIX shell's quoting. */
  toPosix?(typed: string): string;
  /** One line of the answer. `replaced` is the end of the typed line that the shell will replace. */
  line(offer: Offer, typed: string, replaced: string): string;
}

/**
 * The script first adds the words of an alias to the line. It lists paths itself after a colon, where bash
 * would start anew, and in an old bash, which has no `compopt` to ask for them.
 */
const bash: Shell = {
  script: (name, id) => `_${id}_complete() {
  local kind only line program=$1 typed=\${COMP_LINE:0:COMP_POINT} word="([^ ']*${name})( .*)?'$"
  [[ $(alias "$1" 2>/dev/null) =~ $word ]] && program=\${BASH_REMATCH[1]} typed=$1\${BASH_REMATCH[2]}\${typed#*"$1"}
  COMPREPLY=()
  {
    IFS= read -r kind
    while IFS= read -r line; do COMPREPLY+=("$line"); done
  } < <("\${program/#\\~/$HOME}" ${REQUEST_FLAG} bash "$typed" "$2" 2>/dev/null </dev/null)
  case $kind in
    files) kind=default only=-f ;;
    folders) kind=dirnames only=-d ;;
    *) return 0 ;;
  esac
  local word='(([^[:space:]=<>\\\\]|\\\\.)*)$' IFS=$'\\n'
  [[ $typed =~ $word ]] && word=\${BASH_REMATCH[1]}
  local kept=\${word%"$2"}
  kept=\${kept//\\\\/}
  [[ $kept != *: ]] && compopt -o $kind 2>/dev/null && return 0
  while read -r line; do
    [[ -d \${line/#\\~/$HOME} ]] && line=$line/
    printf -v line %q "\${line:\${#kept}}"
    COMPREPLY+=("\${line/#\\\\~/\\~}")
  done < <(compgen $only -- "\${word//\\\\/}")
  [[ \${COMPREPLY[0]} == */ ]] && compopt -o nospace 2>/dev/null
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

/** Loaded from `fpath`, the script is itself the first completion, so its last line calls the function. */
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
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _${id}_complete "$@"; fi
`,
  line: ({ value, description }) =>
    value.replace(/[\\:]/g, "\\$&") + (description ? `:${description.replace(/\\/g, "\\\\")}` : ""),
};

/** Paths are completed with no flag before them, since fish would then repeat what one has before a colon. */
const fish: Shell = {
  script: (name, id) => `function __${id}_complete
    set -l program (commandline -opc | string replace -r '^~' $HOME | string match -rv '^\\w+=')[1]
    set -l lines ($program ${REQUEST_FLAG} fish (commandline -cp | string collect) 2>/dev/null </dev/null)
    switch "$lines[1]"
        case files folders
            set -l flag (commandline -ct | string match -r '^-[^=]*=')
            set -l paths (complete -C "__${id}_path "(commandline -ct | string replace -r '^-[^=]*=' ''))
            test $lines[1] = folders; and set paths (string match -r -- '.*/$' $paths)
            string join \\n -- "$flag"$paths
        case '*'
            string join \\n -- $lines[2..]
    end
end
complete -c ${name} -f -k -a '(__${id}_complete)'
`,
  // Fish has escapes within single quotes, as in 'it\'s'.
  toPosix: (typed) =>
    typed.replace(/\\.|"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?/gs, (part) =>
      part[0] === "'" ? part.replace(/\\['\\]/g, "'$&'") : part,
    ),
  line: ({ value, description }) => value + (description ? `\t${description}` : ""),
};

/**
 * Nushell keeps the flags of an `extern` to itself, so this joins the one completer that it has for programs.
 * Its own completion of paths knows nothing of a flag before them, and cannot leave out files.
 */
const nushell: Shell = {
  script: (name, id) => `def "nu-complete ${id}" [words: list<string>] {
  let typed = $words | str replace -r '^\`(.*?)\`?$' "'$1'" | str join " "
  let lines = (do { ^$words.0 ${REQUEST_FLAG} nushell $typed } | complete).stdout | lines
  if $lines.0? not-in [files folders] { return ($lines | skip 1 | each { from json }) }
  let word = $words | last | str replace -ra '["\\x27\`]' "" | parse -r '^(?<flag>-[^=]*=|)(?<folder>.*/|)(?<start>.*)' | first
  if $lines.0 == files and $word.flag == "" { return null }
  try { ls -as ($word.folder + "." | path expand) } catch { [] }
  | where {|one| $one.name starts-with $word.start and ($word.start != "" or $one.name !~ '^\\.') }
  | each {|one| $word.folder + $one.name | if ($in | path expand | path type) == dir { $in + "/" } else { $in } }
  | where {|path| $lines.0 == files or $path ends-with "/" }
  | each {|path| { value: ($word.flag + $path | if $in =~ '^[\\w./:=,+@%~-]+$' { $in } else { $in | to json }) } }
}
$env.config.completions.external.completer = do {
  let others = $env.config.completions.external.completer?
  {|words|
    if ($words.0 | path basename) == "${name}" { nu-complete ${id} $words } else if $others != null { do $others $words }
  }
}
`,
  line({ value, description }) {
    // As a literal, this pattern would load Unicode's tables at every start.
    const plain = new RegExp("^[\\p{L}\\p{N}_./:=,+@%-]+$", "u");
    const word = plain.test(value) ? value : JSON.stringify(value);
    return JSON.stringify({ value: word, description });
  },
};

/** PowerShell completes paths if a completer gives nothing, so an empty string stands for no candidates. */
const powershell: Shell = {
  script: (name) => `Register-ArgumentCompleter -Native -CommandName '${name}' -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $typed = $command.Extent.Text.PadRight($length).Substring(0, $length)
  $kind, $lines = $null | & $command.GetCommandName() ${REQUEST_FLAG} powershell $typed $word 2>$null
  $offers = @($lines | Where-Object { $_ } | ConvertFrom-Json -NoEnumerate)
  if ($kind -in 'files', 'folders') {
    $flag, $path = [regex]::Match($word, '^(-[^=]*=|)(.*)').Groups[1, 2].Value
    $offers = @([Management.Automation.CompletionCompleters]::CompleteFilename($path) |
      Where-Object { $kind -eq 'files' -or $_.ResultType -eq 'ProviderContainer' } |
      ForEach-Object { , @(($flag + $_.CompletionText), $_.ListItemText, $_.ResultType, $_.ToolTip) })
  }
  if (!$offers) { return '' }
  $offers | ForEach-Object { [Management.Automation.CompletionResult]::new($_[0], $_[1], $_[2], $_[3]) }
}
`,
  // A backtick escapes, a backslash is text, and a quote is doubled within its own kind.
  toPosix: (typed) =>
    typed.replace(/'(?:''|[^'])*'?|"(?:`.|""|[^"`])*"?|`.|\\/gs, (part) =>
      part[0] === "'"
        ? "'" + part.slice(1).replace(/''/g, "'\\''")
        : part.replace(/`(.)|\\|(?!^)""/gs, (text, escaped) => "\\" + (escaped ?? text[0])),
    ),
  line({ value, description }, typed, replaced) {
    // After `a,` only the last item is replaced.
    const rest = typed.endsWith("," + replaced)
      ? value.slice(splitTyped(typed).word.lastIndexOf(",") + 1)
      : value;
    const isPlain = /^(--|\w)[\w./:=,+-]*$|^-\w$/.test(rest);
    const word = isPlain ? rest : `'${rest.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
    return JSON.stringify([word, value, "ParameterValue", description || value]);
  },
};

export const SHELLS: ReadonlyMap<string, Shell> = /* @__PURE__ */ new Map(
  Object.entries({ bash, zsh, fish, nushell, powershell }),
);
