import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { UsageError } from "../diagnostics/errors.ts";
import { isScenario } from "../diagnostics/source.ts";
import { unreadable } from "../files/file-errors.ts";
import { servePage, type PageServer } from "../serve/index.ts";

export interface OpenOptions {
  /** On the loopback address. By default, and with 0, a free one. */
  readonly port?: number;
  /** Whether to show the page in the user's browser, as is the default. */
  readonly browser?: boolean;
}

export type { PageServer };

const BROWSERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Serves the page for a scenario until it is closed. A file that is not there is made by the first Save. */
export async function open(
  scenario = "scenario.clap",
  { port = 0, browser = true }: OpenOptions = {},
): Promise<PageServer> {
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new UsageError(
      "--port is not a port",
      "Give a whole number up to 65535, or 0 for a free one.",
    );
  }
  if (!isScenario(scenario)) {
    throw new UsageError(
      `\`${scenario}\` is no .clap file`,
      "Name a scenario. A data file can be dropped on the page, or given to `clap init`.",
    );
  }
  if (!existsSync(dirname(scenario))) throw unreadable(scenario, { code: "ENOENT" });
  const server = await servePage(scenario, port);
  if (browser) {
    const [program, ...args] = BROWSERS[process.platform] ?? ["xdg-open"];
    // Without a browser the address is still there to be copied.
    spawn(program, [...args, server.address], { stdio: "ignore", detached: true })
      .on("error", () => {})
      .unref();
  }
  return server;
}
