import type { Command } from "commander";
import { diffCommand } from "./diff.ts";
import { exportCommand } from "./export.ts";
import { fmtCommand } from "./fmt.ts";

/** In the order of `--help`. Each loads its work with `import()`, to keep start-up quick. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  fmtCommand,
  diffCommand,
  exportCommand,
];
