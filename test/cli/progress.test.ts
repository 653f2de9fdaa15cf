import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressDisplay } from "../../src/cli/progress.ts";

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["performance"] });
  vi.stubEnv("TERM", "xterm");
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

function displayOn(stream) {
  const written = [];
  return {
    written,
    display: new ProgressDisplay({ ...stream, write: (text) => written.push(text) }),
  };
}

test("a terminal gets a bar, and a time left that leaves out resumed work", () => {
  const { written, display } = displayOn({ isTTY: true, columns: 80 });
  display.update(0.5, "50 of 100 runs");
  vi.advanceTimersByTime(10_000);
  display.update(0.75, "75 of 100 runs");
  display.clear();
  expect(written.slice(1)).toEqual([
    `\r\u001b[K${"█".repeat(18)}${"░".repeat(6)}  75%  75 of 100 runs, about 10 s left`,
    "\r\u001b[K",
  ]);
});

test("a narrow terminal's line does not wrap", () => {
  const { written, display } = displayOn({ isTTY: true, columns: 12 });
  display.update(0.5, "50 of 100 runs");
  expect(written).toEqual(["\r\u001b[K 50%  50 of"]);
});

test("a log gets plain lines, and few of them in an hour", () => {
  const { written, display } = displayOn({ isTTY: false });
  for (let second = 0; second < 3600; second++) {
    display.update(second / 3600, "working");
    vi.advanceTimersByTime(1000);
  }
  display.clear();
  expect(written[1]).toBe("  0%  working, about 60 min left\n");
  expect(written.join("")).toMatch(/^[ -~\n]+$/);
  expect(written.length).toBeLessThan(80);
});
