// Reading order lines, and `clap explain` against one solve. Build first. Words choose the cases.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";
import { orderLines } from "../scripts/order-lines.ts";
import { Random } from "../src/model/random.ts";
import type { ExplanationDocument } from "../src/results/explanation/document.ts";
import { measuredClap, type Measured } from "./support/measured-clap.ts";

/** `room` is all the sites' load limits over the demand. */
const STUDIES = [
  { name: "roomy", seed: 1, room: 5 },
  { name: "tight", seed: 2, room: 3 },
];

const folder = mkdtempSync(join(tmpdir(), "clap-answers-"));
const words = process.argv.slice(2);
const isWanted = (name: string): boolean => words.length === 0 || words.includes(name);
const seconds = (run: Measured): string => `${run.seconds.toFixed(1)} s`;

function clap(...args: string[]): Measured {
  const run = measuredClap(folder, args);
  if (run.status !== 0) throw new Error(run.said);
  return run;
}

function studyOf({ seed, room }: (typeof STUDIES)[number]): string {
  const random = new Random(seed);
  const position = (): string => `${random.below(2000) / 10} ${random.below(1500) / 10}`;
  const about = (value: number): number => Math.round(value * (0.7 + 0.6 * random.uniform()));
  const demands = Array.from({ length: 400 }, () =>
    Math.round(20 + 300 * random.uniform() * random.uniform()),
  );
  const total = demands.reduce((sum, demand) => sum + demand);
  const sites = Array.from({ length: 30 }, (_, site) => {
    const limit = about((room * total) / 30);
    return `S${site + 1} ${position()} ${60_000 + about(15 * limit)} ${limit}`;
  });
  const points = demands.map((demand, point) => `c${point + 1} ${position()} ${demand}`);
  return `points {\nname x y demand\n${points.join("\n")}\n}
    sites {\nname x y setup max_load\n${sites.join("\n")}\n}
    costs.transport = per_demand
    map.distance = euclidean`;
}

function measureLines(): void {
  writeFileSync(join(folder, "orders.csv"), [...orderLines(20_000, 1_000_000)].join(""));
  writeFileSync(
    join(folder, "orders.clap"),
    `map.coordinates = lonlat
     points { file = "orders.csv", sum = true, columns { name = "Customer", demand = "Pallets" } }
     depots.count = 4`,
  );
  const run = clap("check", "orders.clap");
  console.log(
    `1,000,000 lines of 20,000 customers: ${seconds(run)}, ${run.megabytes.toFixed()} MB`,
  );
}

function measureStudy(study: (typeof STUDIES)[number]): void {
  const scenario = `${study.name}.clap`;
  writeFileSync(join(folder, scenario), studyOf(study));
  // The questions start from the plan that this stores.
  const solve = clap("solve", scenario);
  const all = clap("explain", scenario, "--out", "answers.yaml");
  const found: ExplanationDocument = parse(readFileSync(join(folder, "answers.yaml"), "utf8"));
  const gaps = [found.next, found.sites, found.limits, found.losses]
    .flatMap((answers) => Object.values(answers ?? {}))
    .map(({ status, gap }) => (status === "infeasible" ? 0 : (gap ?? Infinity)));
  const [open] = found.best.open!;
  const closed = Object.entries(found.sites!).find(([, site]) => !site.open)![0];
  console.log(
    `${study.name}: one solve ${seconds(solve)}; ${gaps.length} answers and growth ${seconds(all)}, ` +
      `${(all.seconds / solve.seconds).toFixed(1)} solves; ` +
      `${gaps.filter((gap) => gap > 0.005).length} beyond 0.5%, the worst at ${(100 * Math.max(...gaps)).toFixed(2)}%; ` +
      `an open site ${seconds(clap("explain", scenario, open))}, a closed one ${seconds(clap("explain", scenario, closed))}`,
  );
}

try {
  if (isWanted("lines")) measureLines();
  STUDIES.filter(({ name }) => isWanted(name)).forEach(measureStudy);
} finally {
  rmSync(folder, { recursive: true });
}
