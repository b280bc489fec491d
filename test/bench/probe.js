// Times one module's `parse` in this fresh process, from before its import: probe.js <module> <words>...
// The time and the value go to descriptor 3, since a long help may have filled standard output.
// Help or an error may end the process before there is a value.
const [module, ...words] = process.argv.slice(2);
const now = () => Number(process.hrtime.bigint()) / 1e6;
const result = {};

process.on("exit", () => {
  result.ms ??= now() - start;
  process.getBuiltinModule("fs").writeFileSync(3, JSON.stringify(result));
  process.exitCode = 0;
});

now();
const start = now();
const { parse } = await import(module);
const first = parse(words);
result.value = first instanceof Promise ? await first : first;
result.ms = now() - start;
