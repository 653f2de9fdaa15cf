import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI, folderWith } from "../support/clap.ts";
import { codesOf, connect, VALID } from "./client.ts";

test("`clap lsp --stdio` serves a session and ends when told", async () => {
  const server = spawn(process.execPath, [
    CLI,
    "lsp",
    "--stdio",
    `--clientProcessId=${process.pid}`,
  ]);
  const exit = once(server, "exit");
  const client = await connect(server.stdout, server.stdin, folderWith());
  expect(client.initialized.serverInfo.name).toBe("clap");
  expect(codesOf(await client.open(`${VALID}runs: 30`).diagnostics)).toEqual(["colon-for-equals"]);
  await client.stop();
  await client.connection.sendNotification("exit");
  expect(await exit).toEqual([0, null]);
});

test("the server does not outlive its client", async () => {
  const server = spawn(process.execPath, [CLI, "lsp"]);
  server.stdin.end();
  expect(await once(server, "exit")).toEqual([1, null]);
});

test("the command reads its arguments on VS Code's Node, which says that it is Electron", () => {
  const disguise = "data:text/javascript,process.versions.electron='35.0.0'";
  const { stdout } = spawnSync(process.execPath, ["--import", disguise, CLI, "fmt", "-"], {
    input: "a=1",
    encoding: "utf8",
  });
  expect(stdout).toBe("a = 1\n");
});
