import { expect, onTestFinished, test, vi } from "vitest";
import { scheduleAnalyses } from "../../generator/lsp/workspace/scheduler.ts";

test("an analysis that a request began is reported when it ends, and not before", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let end;
  const running = new Promise((resolve) => (end = resolve));
  const onProgress = vi.fn();
  scheduleAnalyses({ nextStale: () => undefined, whenIdle: () => running }, onProgress)();
  await vi.runAllTimersAsync();
  expect(onProgress).not.toHaveBeenCalled();
  end();
  await vi.runAllTimersAsync();
  expect(onProgress).toHaveBeenCalledOnce();
});
