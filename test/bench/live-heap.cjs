// Preloaded with --expose-gc: on a signal, prints how many bytes of the heap survive a collection.
process.on("SIGUSR2", () => {
  globalThis.gc();
  process.stderr.write(String(process.memoryUsage().heapUsed));
});
