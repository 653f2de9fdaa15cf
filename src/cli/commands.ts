import type { Command } from "commander";
import { checkCommand } from "./check.ts";
import { compileCommand } from "./compile.ts";
import { diffCommand } from "./diff.ts";
import { distancesCommand } from "./distances.ts";
import { evaluateCommand } from "./evaluate.ts";
import { explainCommand } from "./explain.ts";
import { exportCommand } from "./export.ts";
import { fmtCommand } from "./fmt.ts";
import { initCommand } from "./init.ts";
import { lspCommand } from "./lsp.ts";
import { mergeCommand } from "./merge.ts";
import { openCommand } from "./open.ts";
import { reportCommand } from "./report.ts";
import { runCommand } from "./run.ts";
import { tuneCommand } from "./tune.ts";
import { verifyCommand } from "./verify.ts";
import { solveCommand } from "./solve.ts";
import { workerCommand } from "./worker.ts";

/** In the order of `--help`. Each loads its work with `import()`, to keep start-up quick. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  initCommand,
  openCommand,
  distancesCommand,
  runCommand,
  tuneCommand,
  solveCommand,
  explainCommand,
  evaluateCommand,
  checkCommand,
  compileCommand,
  fmtCommand,
  diffCommand,
  verifyCommand,
  reportCommand,
  exportCommand,
  mergeCommand,
  workerCommand,
  lspCommand,
];
