// Times one module's `parse` in this fresh process: probe.js <module> <line> [warm]
const [module, line, warm] = process.argv.slice(2);
const words = line.split(" ");
const now = () => Number(process.hrtime.bigint()) / 1e6;

now();
const start = now();
const { parse } = await import(module);
const first = parse(words);
const value = first instanceof Promise ? await first : first;
const ms = now() - start;

/** Microseconds for one parse, over at least 100 ms of them. */
async function batch() {
  const began = now();
  let count = 0;
  for (; now() - began < 100; count += 20) {
    for (let index = 0; index < 20; index++)
      globalThis.kept = first instanceof Promise ? await parse(words) : parse(words);
  }
  return ((now() - began) * 1000) / count;
}

const batches = [];
while (warm && batches.length < 7) batches.push(await batch());
console.log(JSON.stringify({ value, ms, us: Math.min(...batches) }));
