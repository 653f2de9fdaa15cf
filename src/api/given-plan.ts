import { existsSync } from "node:fs";
import { DataFiles } from "../data/index.ts";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { ClapError } from "../diagnostics/errors.ts";
import { nodeFileHost } from "../files/file-host.ts";
import type { Problem } from "../model/problem.ts";
import { completeWritten } from "../results/evaluate/evaluate.ts";
import { depotTables, evaluateTable } from "../results/evaluate/table.ts";
import type { Completed } from "../results/evaluate/today.ts";
import type { ScenarioOptions } from "./load-scenario.ts";
import { readSource, readSourceOrRevision } from "./read-source.ts";

const PLAN_KEY = /^\s*\{?\s*"?(plan|depots|format)"?\s*:/m;

/** A plan in YAML or JSON, or a table of points and their depots in any format that points come in. */
export async function readGivenPlan(
  file: string,
  problem: Problem,
  { onWarning }: ScenarioOptions,
): Promise<Completed> {
  if (!isPlanTable(file))
    return completeWritten(problem, await readSourceOrRevision(file, onWarning));
  const request = { block: "plan", path: file, settings: {} };
  const { value, diagnostics } = await new DataFiles(nodeFileHost).assignments(
    request,
    problem.points.names,
    depotTables(problem).flatMap((table) => problem[table].names),
  );
  if (value === undefined || hasErrors(diagnostics)) throw new ClapError(diagnostics);
  for (const warning of diagnostics) onWarning?.(warning);
  return evaluateTable(problem, value);
}

function isPlanTable(file: string): boolean {
  if (/\.ya?ml$/i.test(file) || !existsSync(file)) return false;
  try {
    return !PLAN_KEY.test(readSource(file).text);
  } catch (error) {
    // What is no text may be a workbook or a GIS file.
    if (error instanceof ClapError) return true;
    throw error;
  }
}
