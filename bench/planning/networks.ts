// One network for several periods and futures, modules, and the loss of any depot.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/model/random.ts";
import type { Case, Row } from "./cases.ts";

/** From AMPL's notebook on stochastic facility location. */
const THREE_FUTURES: Case = {
  name: "three futures",
  reference: 16_758_018.59625,
  write(path) {
    const pairs = `,San Antonio,Dallas,Jackson,Birmingham
Baytown,5739.725,6539.725,8650.40,22372.1125
Beaumont,6055.05,6739.055,8050.40,21014.225
Baton Rouge,8650.40,7539.055,4539.72,15024.325\n`;
    const points = `name,low,medium,high
San Antonio,450,650,887\nDallas,910,1134,1456\nJackson,379,416,673\nBirmingham,91,113,207\n`;
    const futures = Object.entries({ low: 0.25, medium: 0.5, high: 0.25 }).map(
      ([name, chance]) =>
        `future "${name}" { chance = ${chance}, points.columns.demand = "${name}" }`,
    );
    const text = `points { file = "points.csv", columns.demand = "medium" }
sites {\nname setup max_load\nBaytown 400000 1550\nBeaumont 200000 650\n"Baton Rouge" 600000 1750\n}
distances.file = "pairs.csv"
depots.split = true
costs.transport = per_demand\n${futures.join("\n")}\n`;
    writeFileSync(join(path, "../pairs.csv"), pairs);
    writeFileSync(join(path, "../points.csv"), points);
    writeFileSync(path, text);
  },
};

/** Points and sites spread evenly over a square of 100. Each point has a growth, and a swing for futures. */
function scattered(name: string, points: number, sites: number, seed: number, rest: string): Case {
  const write = (path: string): void => {
    const random = new Random(seed, points, sites);
    const upTo = (least: number, most: number): number => least + random.below(most - least + 1);
    const rows = (count: number, row: () => number[]): string =>
      Array.from({ length: count }, () =>
        [upTo(0, 10_000) / 100, upTo(0, 10_000) / 100, ...row()].join(" "),
      ).join("\n");
    const customers = rows(points, () => [upTo(1, 19), upTo(0, 25) / 100, upTo(-50, 50) / 100]);
    const text = `map { x = 0..100, y = 0..100, distance = euclidean }
points.file = "points.csv"
sites {\nx y setup\n${rows(sites, () => [upTo(4, 10) * points])}\n}
costs.transport = per_demand\n${rest}\n`;
    writeFileSync(
      join(path, "../points.csv"),
      `x y demand Growth Swing\n${customers}`.replaceAll(" ", ","),
    );
    writeFileSync(path, text);
  };
  return { name: `${name}, ${seed}`, write };
}

const blocks = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");
const periods = (count: number): string =>
  blocks(
    count,
    (at) => `period "${at}" { points.scale = (1 + point.Growth) ^ ${at}, weight = 0.93 ^ ${at} }`,
  );
const futures = (count: number): string =>
  blocks(count, (at) => {
    const [level, swing] = [0.8 + (0.5 * at) / count, ((at * 7) % 11) / 5 - 1];
    return `future "${at}" { points.scale = ${level.toFixed(3)} * (1 + point.Swing * ${swing.toFixed(1)}) }`;
  });
const SIZES = "sizes {\nname max_load setup\nsmall 300 1000\nmedium 600 2200\nlarge 1200 4000\n}";
const SPLIT = "depots.split = true";
const MODULES = `sizes {\nname max_load setup max_modules\nlocker 48 1 15\n}
depots.max_distance = 25\nweights.transport = 0\nmeasure "modules" { per_depot = modules }\nminimize = modules`;

const row = (seconds: number, gap: number, ...cases: Case[]): Row => ({
  cases,
  seconds,
  gap,
  megabytes: 2000,
  withHighs: true,
  needsData: false,
});

export const NETWORK_ROWS: Record<string, Row> = {
  "three-futures": { ...row(2, 0, THREE_FUTURES), excess: 0 },
  periods: row(
    60,
    0.01,
    scattered("5 periods, whole", 400, 30, 1, `${SIZES}\n${periods(5)}`),
    scattered("5 periods, split", 400, 30, 1, `${SIZES}\n${SPLIT}\n${periods(5)}`),
  ),
  futures: row(
    60,
    0.005,
    scattered("20 futures", 400, 30, 1, `depots.max_load = 700\n${SPLIT}\n${futures(20)}`),
  ),
  survive: row(
    60,
    0.01,
    scattered(
      "any loss",
      400,
      30,
      1,
      "depots { max_load = 500, max_distance = 45 }\nsurvive.share = 0.95",
    ),
  ),
  modules: row(20, 0.01, scattered("modules", 500, 60, 1, MODULES)),
  "periods-and-futures": {
    ...row(
      120,
      0.03,
      scattered(
        "5 periods × 5 futures",
        2000,
        100,
        1,
        `depots.max_load = 2500\n${SPLIT}\n${periods(5)}\n${futures(5)}`,
      ),
    ),
    planSeconds: 10,
  },
};
