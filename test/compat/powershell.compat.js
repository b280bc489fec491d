// The completion script in the real PowerShell, asked as its line editor asks at a Tab.
import path from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/fixtures.ts";
import { createProject } from "../support/project.ts";
import { POWERSHELL } from "./programs.js";

/** Each line, with `|` for a cursor that is not at its end, and what each candidate makes of it. */
const LINES = {
  "car or": ["car order"],
  "car ": ["car order", "car cancel"],
  "car order --pow": ["car order --power"],
  "car order --pow| 7": ["car order --power 7"],
  "1; car order --seats.h": ["1; car order --seats.heated"],
  "car order --paint da": ["car order --paint 'dark blue'"],
  'car order --paint "dark b': ["car order --paint 'dark blue'"],
  "car order --paint 'dark b|'": ["car order --paint 'dark blue'"],
  "car order --paint=da": ["car order '--paint=dark blue'"],
  "car order --paint db:": ["car order --paint db:grey"],
  "car order --paint 'it''s": ["car order --paint 'it''s green'"],
  "car order --plan C:\\ --finish 'it''s' --paint \"a`\"b\" es": [
    "car order --plan C:\\ --finish 'it''s' --paint \"a`\"b\" estate",
  ],
  "car --dealer (git rev-parse HEAD) or": ["car --dealer (git rev-parse HEAD) order"],
  "car order --plan my": ["car order --plan './my plan.txt'"],
  "car order --plan=map": ["car order --plan=./maps"],
  "car order --save-in m": ["car order --save-in ./maps"],
  "car order --power ": [],
  "car order --power m": [],
  "car order --save-in my": [],
};

const SCRIPT = `car --completion powershell | Out-String | Invoke-Expression
$results = [ordered]@{}
foreach ($marked in Get-Content ../lines.json | ConvertFrom-Json) {
  $line = $marked.Replace('|', '')
  $cursor = if ($marked.Contains('|')) { $marked.IndexOf('|') } else { $line.Length }
  # PowerShell throws where a completer has no candidates, and its line editor ignores that.
  $found = try { TabExpansion2 $line $cursor } catch { if ($_ -notmatch 'completionText') { throw } }
  $results[$marked] = @($found.CompletionMatches | Where-Object { $_ } | ForEach-Object {
    $line.Remove($found.ReplacementIndex, $found.ReplacementLength).Insert($found.ReplacementIndex, $_.CompletionText)
  })
}
$results | ConvertTo-Json`;

test("PowerShell completes words and paths, and offers no files where there are no candidates", () => {
  const project = createProject({
    "ask.ps1": SCRIPT,
    "lines.json": JSON.stringify(Object.keys(LINES)),
    "work/my plan.txt": "",
    "work/maps/a": "",
  });
  const main = project.bundle(path.relative(project.directory, path.join(folder, "manual/main.ts")));
  project.write("bin/car", `#!/bin/sh\nexec node "${main}" "$@"\n`);
  project.spawn("chmod", ["+x", "bin/car"]);
  const { stdout, stderr } = project.spawn(POWERSHELL, ["-NoProfile", "-File", project.at("ask.ps1")], {
    cwd: project.at("work"),
    env: {
      HOME: project.directory,
      PATH: project.at("bin") + path.delimiter + process.env.PATH,
      DOTNET_ROOT: path.join(POWERSHELL, "../../lib/dotnet"),
      DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1",
      POWERSHELL_TELEMETRY_OPTOUT: "1",
      POWERSHELL_UPDATECHECK: "Off",
    },
  });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(LINES);
});
