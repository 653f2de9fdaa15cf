// `clap tune` against random search with the same space and runs, on instances that neither saw.
// `npm run bench:tuning -- de abc` picks optimizers, and `--repeats` sets how often each is tuned.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { loadScenario, loadTunings } from "../src/api/load-scenario.ts";
import { tune } from "../src/api/tune.ts";
import { Random } from "../src/model/random.ts";
import type { Cell, SwarmSearch } from "../src/model/run-plan.ts";
import type { Configuration, Tuning } from "../src/model/tuning.ts";
import { runSwarm } from "../src/optimizers/index.ts";
import { pValue } from "../src/report/tables/numbers.ts";
import { left, right } from "../src/report/tables/table.ts";
import { terminalTable } from "../src/report/tables/terminal.ts";
import { friedman } from "../src/results/statistics/friedman.ts";
import { rankSum } from "../src/results/statistics/rank-sum.ts";
import { drawUniformly } from "../src/runtime/tuning/sampling.ts";
import { SPACES } from "./tuning/spaces.ts";

/** Random search can try many configurations briefly, or few thoroughly. Both are run. */
const INSTANCES_EACH = [5, 20];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { repeats: { type: "string", default: "10" } },
});

const scenarioOf = (name: keyof typeof SPACES): string => `
  map { x = 0..100, y = 0..100 }
  points.random { count = 20, demand = 1..5 }
  depots.max = 5
  costs { transport = per_demand, setup = 150 }
  algorithm = ${name}
  evaluations = 5_000
  tune {\nruns = 1_000\nspace {\n${SPACES[name]}\n}\nmatrix { points.random.seed = 1..20 }\n}
  experiment {\nmatrix { points.random.seed = 101..200 }\n}`;

function costOf({ problem, search }: Cell, configuration: Configuration, run: number): number {
  const settings = { ...search.settings, ...configuration };
  const { plan } = runSwarm(problem, { ...search, settings } as SwarmSearch, run);
  return plan.feasible ? plan.cost : Infinity;
}

/** Like the race, it tries the defaults too, and goes by mean rank. */
function randomSearch(
  { space, start, runs, seed, instances }: Tuning,
  each: number,
): Configuration {
  const random = new Random(seed, each);
  const drawn = Array.from({ length: runs / each }, (_, index) =>
    index === 0 ? start : drawUniformly(space, random),
  );
  const { meanRanks } = friedman(
    instances.slice(0, each).map((cell, run) => drawn.map((one) => costOf(cell, one, run + 1))),
  );
  return drawn[meanRanks.indexOf(Math.min(...meanRanks))];
}

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

async function compare(folder: string, name: keyof typeof SPACES): Promise<string[]> {
  const path = join(folder, `${name}.clap`);
  writeFileSync(path, scenarioOf(name));
  const [{ cells }] = (await loadScenario(path)).experiments;
  const tested = (configuration: Configuration): number =>
    mean(cells.map((cell, index) => costOf(cell, configuration, 1001 + index)));
  const rounds: number[][] = [];
  for (let seed = 1; seed <= Number(options.repeats); seed++) {
    const [tuning] = (await loadTunings(path, { set: { seed } })).tunings!;
    const { settings } = await tune(path, { set: { seed }, workers: 1 });
    const raced = Object.entries(settings).map(([key, value]) => [key.split(".")[1], value]);
    const rivals = INSTANCES_EACH.map((each) => randomSearch(tuning, each));
    rounds.push([Object.fromEntries(raced), ...rivals].map(tested));
  }
  const [ours, ...theirs] = rounds[0].map((_, side) => rounds.map((round) => round[side]));
  const sorted = (costs: number[]): Float64Array => Float64Array.from(costs).sort();
  return [
    name,
    ...[tested({}), mean(ours)].map((cost) => cost.toFixed(1)),
    ...theirs.flatMap((costs) => [
      mean(costs).toFixed(1),
      String(ours.filter((cost, round) => cost < costs[round]).length),
      pValue(rankSum(sorted(ours), sorted(costs)).p),
    ]),
  ];
}

const folder = mkdtempSync(join(tmpdir(), "clap-bench-"));
try {
  const rows: string[][] = [];
  for (const name of Object.keys(SPACES) as (keyof typeof SPACES)[]) {
    if (positionals.length === 0 || positionals.includes(name))
      rows.push(await compare(folder, name));
  }
  const rivals = INSTANCES_EACH.flatMap((each) => [`random, ${each} each`, "beaten", "p"]);
  const columns = [left("optimizer"), ...["defaults", "clap tune", ...rivals].map(right)];
  const title = `Mean cost on 100 unseen instances, over ${options.repeats} tunings of 1,000 runs`;
  console.log(terminalTable({ title, columns, rows, note: "p is of the rank-sum test." }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
