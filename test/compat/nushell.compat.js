// The completion script in the real nushell.
import path from "node:path";
import { folder } from "../support/fixtures.ts";
import { createProject } from "../support/project.ts";
import { expectCompletions, openTerminal, testWith } from "../support/terminal.ts";
import { installed } from "./programs.js";

const nu = installed("@nushell/linux-x64/bin/nu");

const CONFIG = `
  $env.config.show_banner = false
  $env.PROMPT_COMMAND = "ready"
  $env.PROMPT_COMMAND_RIGHT = ""
  $env.config.completions.external.completer = {|words| ["from-another"] }
  source ~/.car.nu`;

testWith("tmux")("nushell completes on Tab, and leaves other programs to their completer", async () => {
  const project = createProject({
    "config.nu": CONFIG,
    "env.nu": "",
    "work/my plan.txt": "",
    "work/maps/a": "",
  });
  const main = project.bundle(path.relative(project.directory, path.join(folder, "manual/main.ts")));
  project.write("bin/car", `#!/bin/sh\nexec node "${main}" "$@"\n`);
  project.spawn("chmod", ["+x", "bin/car"]);
  project.write(".car.nu", project.node(main, "--completion", "nushell").stdout);
  const terminal = await openTerminal(
    [nu, "--no-history", "--config", project.at("config.nu"), "--env-config", project.at("env.nu")],
    {
      cwd: project.at("work"),
      env: { HOME: project.directory, PATH: project.at("bin") + path.delimiter + process.env.PATH },
    },
  );
  await expectCompletions(terminal, [
    ["car or", "", '"kind": "order"'],
    ["car order --pow", " 7", '"power": 7'],
    ['car order --paint "dark b', "", '"paint": "dark blue"'],
    ["car order --paint=da", "", '"paint": "dark blue"'],
    ["car order --paint it", "", `"paint": "it's green"`],
    ["car order --plan my", "", '"plan": "my plan.txt"'],
    ["car order --plan=my", "", '"plan": "my plan.txt"'],
    ["car order --plan `my plan.txt` es", "", '"model": "estate"'],
    ["car order --save-in m", "", '"saveIn": "maps/"'],
    ["basename fr", "", "\nfrom-another"],
  ]);
  terminal.type("car --dealer ");
  terminal.press("Tab");
  await terminal.shows("It's [near] $(here) `now` \\ 1:2");
});
