// The time from an edit to fresh diagnostics, through the built server and its real protocol.
// Usage: npm run bench:edit [-- POINTS...]
import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type PublishDiagnosticsParams,
} from "vscode-languageserver/node";

const TARGET_MS = 50;
const TARGET_POINTS = 1000;
const STAND_IN = readFileSync("scenarios/table-3.clap", "utf8");

/** Distinct points in the stand-in map's southern row, which has no forbidden cell. */
function table(points: number, separator: string): string {
  const rows = Array.from({ length: points }, (_, index) => [
    `p${index}`,
    ((index + 0.5) / points).toFixed(7),
    (((index * 37) % 97) / 1000).toFixed(3),
    1 + (index % 5),
  ]);
  return [["name", "x", "y", "demand"], ...rows].map((row) => row.join(separator)).join("\n");
}

/** Each edit switches a misspelling on or off, so that a stale answer would be caught. */
async function timeEdits(folder: string, points: string, edits: number): Promise<number[]> {
  const server = spawn(process.execPath, ["dist/cli.js", "lsp", "--stdio"]);
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const uri = pathToFileURL(join(folder, "edit.clap")).href;
  const errorsAfter = (method: string, params: object): Promise<number> =>
    new Promise((resolve) => {
      connection.onNotification(
        "textDocument/publishDiagnostics",
        (found: PublishDiagnosticsParams) => {
          if (found.uri === uri)
            resolve(found.diagnostics.filter(({ severity }) => severity === 1).length);
        },
      );
      void connection.sendNotification(`textDocument/${method}`, params);
    });
  connection.listen();
  try {
    await connection.sendRequest("initialize", { processId: process.pid, capabilities: {} });
    const text = `de.scale = 0.5\n${STAND_IN.replace(/^points \{.*?^\}/ms, `points {\n${points}\n}`)}`;
    await errorsAfter("didOpen", { textDocument: { uri, languageId: "clap", version: 0, text } });
    const times: number[] = [];
    const range = { start: { line: 0, character: 7 }, end: { line: 0, character: 8 } };
    for (let version = 1; version <= edits; version++) {
      const contentChanges = [{ range, text: version % 2 ? "x" : "e" }];
      const start = performance.now();
      const errors = await errorsAfter("didChange", {
        textDocument: { uri, version },
        contentChanges,
      });
      times.push(performance.now() - start);
      if (errors !== version % 2) throw new Error(`edit ${version} gave ${errors} errors`);
    }
    return times.sort((a, b) => a - b);
  } finally {
    connection.dispose();
    server.kill();
  }
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000, 100_000];
const folder = mkdtempSync(join(tmpdir(), "clap-bench-"));
try {
  console.log("| Points | Where | Median, ms | Slowest, ms | Median for each point, µs |");
  console.log("| --: | --- | --: | --: | --: |");
  for (const where of ["inline", "CSV file"]) {
    for (const size of sizes) {
      writeFileSync(join(folder, "points.csv"), table(size, ","));
      const points = where === "inline" ? table(size, " ") : 'file = "points.csv"';
      const times = await timeEdits(folder, points, size > 10_000 ? 10 : 40);
      const median = times[times.length >> 1];
      const figures = [median, times[times.length - 1], (1000 * median) / size];
      console.log(
        `| ${size} | ${where} | ${figures.map((figure) => figure.toFixed(1)).join(" | ")} |`,
      );
      if (size === TARGET_POINTS && median >= TARGET_MS) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
