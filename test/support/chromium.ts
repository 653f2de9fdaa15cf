import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { onTestFinished } from "vitest";

const pathOf = (program) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));

/** Without a browser its tests are skipped, except in CI, where they run and so fail. */
export const lacks = (program) => !pathOf(program) && !process.env.CI;
export const skipChromium = lacks("chromium");

/**
 * Debian's `chromium` or `firefox-esr`. An unpatched Firefox is driven by WebDriver BiDi. From 1.65,
 * playwright-core sends it `emulation.setMediaFeaturesOverride`, which ESR 153 does not know.
 */
export async function launch(program = "chromium", downloadsPath) {
  const { chromium, firefox } = await import("playwright-core");
  const executablePath = pathOf(program);
  return program === "chromium"
    ? chromium.launch({ executablePath })
    : firefox.launch({ executablePath, channel: "moz-firefox", downloadsPath });
}

/** A page in a browser that closes when the test ends. */
export async function newPage(options) {
  const browser = await launch();
  onTestFinished(() => browser.close());
  return browser.newPage(options);
}
