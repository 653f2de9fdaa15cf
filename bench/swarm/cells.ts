import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadScenario } from "../../src/api/load-scenario.ts";
import { quote } from "../../src/grammar/strings.ts";
import { penalizedCost } from "../../src/model/penalties.ts";
import type { Problem } from "../../src/model/problem.ts";
import type { SwarmSearch } from "../../src/model/run-plan.ts";
import { runSwarm } from "../../src/optimizers/index.ts";

export const TABLE_5 = "scenarios/table-5.clap";

export interface Size {
  readonly points: number;
  readonly depots: number;
  readonly evaluations: number;
}

export interface SwarmCell {
  readonly problem: Problem;
  readonly search: SwarmSearch;
}

export interface Timing {
  /** Of CPU time, for one evaluation. */
  readonly nanoseconds: number;
  /** With penalties, where the best plan is infeasible. */
  readonly cost: number;
  /** The runs that saw no feasible plan. */
  readonly infeasible: number;
}

export interface TimedRun extends Timing {
  /** Each fall of the best feasible cost, as [evaluation, cost], where they were kept. */
  readonly improvements: readonly (readonly [number, number])[];
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The paper's operating cost suits loads of about 20. Left so, its cube would drown the rest. */
export function operatingCostAt({ points, depots }: Size): { cubic: number; quadratic: number } {
  const scale = points > 50 ? (3 * points) / depots / 20 : 1;
  return { cubic: 0.0025 / scale / scale, quadratic: -0.1 / scale };
}

/** Table 5's scenario cut to one size. Past its 50 points, random ones take their place. */
export function writeScenario(folder: string, size: Size, base?: string): string {
  const { points, depots, evaluations } = size;
  let text = readFileSync(TABLE_5, "utf8")
    .replace(/points\.first = .*/, `points.first = [${points}]`)
    .replace(/depots\.max = .*/, `depots.max = [${depots}]`)
    .replace(/evaluations = .*/, `evaluations = ${evaluations}`);
  if (points > 50) {
    const random = `points.random { count = ${points}, seed = 1, demand = 1..5 }`;
    const { cubic, quadratic } = operatingCostAt(size);
    text = text
      .replace(/^points \{[^}]*\}/m, random)
      .replace(/cubic = .*/, `cubic = ${cubic}`)
      .replace(/quadratic = .*/, `quadratic = ${quadratic}`);
  }
  const path = join(folder, `${points}-${depots}.clap`);
  writeFileSync(path, base ? `extends ${quote(resolve(base))}\n${text}` : text);
  return path;
}

/** A cell for each optimizer under `rpk` and `tes`. */
export async function cellsOf(folder: string, size: Size, base?: string): Promise<SwarmCell[]> {
  const { experiments } = await loadScenario(writeScenario(folder, size, base));
  return experiments[0].cells.flatMap(({ problem, search }) =>
    search.algorithm === "solver" ? [] : [{ problem, search: search as SwarmSearch }],
  );
}

/** The whole of `runSwarm`: loading the problem, the search, and scoring the plan. */
export function timeRun({ problem, search }: SwarmCell, run: number, trace = false): TimedRun {
  const start = process.cpuUsage();
  const { plan, evaluations, improvements = [] } = runSwarm(problem, search, run, { trace });
  const { user, system } = process.cpuUsage(start);
  return {
    nanoseconds: ((user + system) * 1000) / evaluations,
    cost: penalizedCost(problem, plan, search.penalties),
    infeasible: Number(!plan.feasible),
    improvements,
  };
}

/** Two contenders take turns. Gives each one's median time and mean cost. */
export function alternate(
  runs: number,
  contenders: readonly [(run: number) => Timing, (run: number) => Timing],
): Timing[] {
  const rounds = Array.from({ length: runs }, (_, i) => contenders.map((time) => time(i + 1)));
  return contenders.map((_, side) => {
    const total = (key: keyof Timing): number =>
      rounds.reduce((sum, round) => sum + round[side][key], 0);
    return {
      nanoseconds: median(rounds.map((round) => round[side].nanoseconds)),
      cost: total("cost") / runs,
      infeasible: total("infeasible"),
    };
  });
}
