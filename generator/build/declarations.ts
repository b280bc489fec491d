// Writes the type declarations of the package's entry points, and of the files that those declarations import.
import path from "node:path";
import ts from "typescript";

const ENTRY_POINTS = ["generator/index.ts", "generator/required.cts"].map((file) => path.resolve(file));

const tsconfig: unknown = ts.readConfigFile("tsconfig.json", (file) => ts.sys.readFile(file)).config;
const { options } = ts.parseJsonConfigFileContent(tsconfig, ts.sys, process.cwd());
const host = ts.createCompilerHost(options);
const program = ts.createProgram(
  ENTRY_POINTS,
  { ...options, emitDeclarationOnly: true, noCheck: true },
  host,
);

// The loop also visits the files that it adds to the set.
const needed = new Set(ENTRY_POINTS);
for (const file of needed) {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`A declaration imports ${file}, which is not one of the package's sources.`);
  const { diagnostics } = program.emit(source, (target, text) => {
    ts.sys.writeFile(target, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith(".")) needed.add(path.resolve(path.dirname(file), fileName));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
}
