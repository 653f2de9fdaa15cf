import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../support/clap.ts";
import { codesOf, connect } from "./client.ts";

const hasTools = existsSync(join(ROOT, "editors/vscode/node_modules"));

// The packaging tools are a large install, which only CI and `npm run package:vscode` make.
test.skipIf(!hasTools && !process.env.CI)(
  "the unpacked extension serves, runs and solves on its own",
  { timeout: 300_000 },
  async () => {
    const vsix = join(folderWith(), "clap.vsix");
    execFileSync(process.execPath, ["--import", "tsx", "scripts/package-vscode.ts", vsix], {
      cwd: ROOT,
      stdio: "pipe",
    });
    const extension = join(folderWith(unzipSync(readFileSync(vsix))), "extension");
    const { main, contributes } = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));
    const named = [main, contributes.grammars[0].path, contributes.languages[0].configuration];
    expect(named.filter((path) => !existsSync(join(extension, path)))).toEqual([]);

    const scenario = 'points.file = "a.csv"\ndepots { max = 2, max_load = 5 }\n';
    const folder = folderWith({
      "a.clap": scenario,
      "a.csv": "x,y,demand\n0,0,2\n900,700,3\n5,600,3\n800,1,2\n",
    });
    const cli = join(extension, "clap/dist/cli.js");
    const clap = (...args) =>
      execFileSync(process.execPath, [cli, ...args, "a.clap", "--workers=2", "--out=-"], {
        cwd: folder,
        encoding: "utf8",
        stdio: "pipe",
      });
    expect(clap("solve")).toContain("status: optimal");
    expect(clap("run", "--set=runs=2", "--set=evaluations=500")).toContain("algorithm: ldes");

    const server = spawn(process.execPath, [cli, "lsp", "--stdio"], { cwd: folder });
    const client = await connect(server.stdout, server.stdin, folder);
    expect(codesOf(await client.open(`${scenario}runs: 30`).diagnostics)).toEqual([
      "colon-for-equals",
    ]);
    const untidy = client.open("a=1", client.uriOf("b.clap"));
    expect(untidy.withEdits(await untidy.ask("formatting", { options: {} }))).toBe("a = 1\n");
    await client.stop();
    server.stdin.end();
  },
);
