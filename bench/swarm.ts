// The optimizers' speed and memory: see docs/concepts/speed.md. Parts can be named, as in
// `npm run bench -- small ldes`, and `--only "500.*pso"` picks rows beside pagmo.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { left, right } from "../src/report/tables/table.ts";
import { terminalTable } from "../src/report/tables/terminal.ts";
import { groupBy } from "../src/results/axes.ts";
import { shapesAgainst, table5Against, type Pair } from "./swarm/against.ts";
import {
  alternate,
  cellsOf,
  TABLE_5,
  timeRun,
  writeScenario,
  type Size,
  type SwarmCell,
} from "./swarm/cells.ts";
import { buildPeer, type Peer } from "./swarm/peer.ts";
import { RULES, timesToTarget, underEachRule, type Reach } from "./swarm/target.ts";
import { TUNED, tuneSettings } from "./swarm/tuned.ts";
import { set, wholeRun } from "./swarm/whole-run.ts";

const SMALL: Size[] = [
  { points: 20, depots: 5, evaluations: 200_000 },
  { points: 50, depots: 10, evaluations: 200_000 },
];
/** The budgets are cut so that the peer ends in about a second. */
const LARGE: Size[] = [
  { points: 500, depots: 20, evaluations: 50_000 },
  { points: 5000, depots: 50, evaluations: 5000 },
];

// What is left of the arguments would go on to `clap run` in workers.ts.
const { values: options, positionals: named } = parseArgs({
  args: process.argv.splice(2),
  allowPositionals: true,
  options: {
    against: { type: "string" },
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
  },
});

const folder = mkdtempSync(join(tmpdir(), "clap-bench-"));
let peer: Peer | null | undefined;

function show(title: string, headings: string[], rows: string[][], note: string): void {
  const columns = headings.map((heading, i) => (i < 2 ? left(heading) : right(heading)));
  console.log(terminalTable({ title, columns, rows, note }));
}

const times = (ratio: number): string => `${ratio.toFixed(1)}×`;
const sizeLabel = ({ points, depots }: Size): string => `${points}, ${depots}`;

const costLabel = (cost: number): string => cost.toFixed(cost < 100 ? 2 : 0);
const pagmo = (): Peer | null => (peer = peer === undefined ? buildPeer(folder) : peer);

/** pagmo has no LDES. */
async function pagmoCases(
  sizes: Size[],
  base?: string,
): Promise<{ cell: SwarmCell; labels: string[] }[]> {
  const cases = [];
  for (const size of sizes) {
    for (const cell of await cellsOf(folder, size, base)) {
      const { algorithm, encoding } = cell.search;
      const labels = [sizeLabel(size), `${algorithm} ${encoding}`];
      const isWanted = new RegExp(options.only).test(labels.join(" "));
      if (algorithm !== "ldes" && isWanted) cases.push({ cell, labels });
    }
  }
  return cases;
}

async function besidePagmo(sizes: Size[], runs: number): Promise<void> {
  const theirs = pagmo();
  if (theirs === null) return;
  const rows: string[][] = [];
  const ratios: number[] = [];
  for (const { cell, labels } of await pagmoCases(sizes)) {
    const both = alternate(runs, [(run) => timeRun(cell, run), (run) => theirs(cell, run)]);
    const ratio = both[1].nanoseconds / both[0].nanoseconds;
    ratios.push(ratio);
    rows.push([
      ...labels,
      ...both.map(({ nanoseconds }) => nanoseconds.toFixed(0)),
      times(ratio),
      ...both.map(({ cost, infeasible }) => costLabel(cost) + "*".repeat(infeasible)),
    ]);
  }
  const mean = ratios.reduce((a, b) => a * b, 1) ** (1 / ratios.length);
  show(
    `Beside pagmo: median CPU time an evaluation and mean cost, of ${runs} runs each`,
    ["points, depots", "search", "clap ns", "pagmo ns", "speed", "clap cost", "pagmo cost"],
    rows,
    `Geometric mean ${times(mean)}, lowest ${times(Math.min(...ratios))}. A * is a run with no feasible plan.`,
  );
}

const time = (reach: Reach | null): string =>
  reach === null ? "" : reach.hits ? `${reach.milliseconds.toFixed(1)} (${reach.hits})` : "never";

async function toTarget(sizes: Size[], runs: number): Promise<void> {
  const theirs = pagmo();
  if (theirs === null) return;
  const cases = (await pagmoCases(sizes)).map(({ cell, labels }) => ({
    labels,
    ...timesToTarget(theirs, cell, underEachRule(cell), runs),
  }));
  show(
    `Expected CPU milliseconds to reach pagmo's median final cost (runs of ${runs} that do)`,
    ["points, depots", "search", "pagmo", ...RULES, "best rule"],
    cases.map(({ labels, pagmo: own, ours: rules }) => {
      const best = Math.min(...rules.map((reach) => reach?.milliseconds ?? Infinity));
      const lead = own.hits > 0 && best < Infinity ? times(own.milliseconds / best) : "";
      return [...labels, time(own), ...rules.map(time), lead];
    }),
    "A run that misses counts its whole budget. Only feasible plans reach a cost.",
  );
  show(
    "Median final cost, with penalties",
    ["points, depots", "search", "pagmo", ...RULES],
    cases.map(({ labels, pagmo: own, ours: rules }) => [
      ...labels,
      ...[own, ...rules].map((reach) => (reach ? costLabel(reach.cost) : "")),
    ]),
    "Every search has the same budget of evaluations.",
  );
}

async function tunedToTarget(runs: number): Promise<void> {
  const theirs = pagmo();
  if (theirs === null) return;
  const cases = [];
  for (const [encoding, file] of Object.entries(TUNED)) {
    for (const { cell, labels } of await pagmoCases([...SMALL, ...LARGE], file)) {
      if (cell.search.encoding !== encoding) continue;
      const { pagmo: own, ours } = timesToTarget(theirs, cell, [cell], runs);
      const lead = own.milliseconds / ours[0]!.milliseconds;
      cases.push({ labels, algorithm: cell.search.algorithm, both: [own, ours[0]!], lead });
    }
  }
  const reached = cases.filter(({ lead }) => lead > 0 && lead < Infinity);
  const means = groupBy(reached, ({ algorithm }) => algorithm).map((own) => {
    const mean = own.reduce((product, { lead }) => product * lead, 1) ** (1 / own.length);
    return `${own[0].algorithm} ${times(mean)} in ${own.length}`;
  });
  show(
    `Tuned, against untuned pagmo: expected CPU milliseconds to reach its median final cost (runs of ${runs} that do)`,
    ["points, depots", "search", "pagmo", "tuned", "sooner", "pagmo cost", "tuned cost"],
    cases.map(({ labels, both, lead }) => [
      ...labels,
      ...both.map(time),
      lead > 0 && lead < Infinity ? times(lead) : "",
      ...both.map(({ cost }) => costLabel(cost)),
    ]),
    `Geometric means of the cases that both reach: ${means.join(", ")}.`,
  );
}

async function growth(): Promise<void> {
  const [from, to] = await Promise.all(LARGE.map((size) => cellsOf(folder, size)));
  const rows = from.flatMap((cell, i) => {
    const { algorithm, encoding } = cell.search;
    if (algorithm === "ldes") return [];
    const [few, many] = alternate(3, [(run) => timeRun(cell, run), (run) => timeRun(to[i], run)]);
    return [[algorithm, encoding, times(many.nanoseconds / few.nanoseconds)]];
  });
  const [few, many] = LARGE.map(({ points }) => points * Math.log(points));
  show(
    `Time an evaluation at ${LARGE[1].points} points over that at ${LARGE[0].points}`,
    ["optimizer", "encoding", "growth"],
    rows,
    `M log M grows ${times(many / few)}`,
  );
}

async function ldesAgainstDe(): Promise<void> {
  const rows: string[][] = [];
  for (const size of [{ points: 10, depots: 2, evaluations: 200_000 }, ...SMALL]) {
    const cells = await cellsOf(folder, size);
    const [des, ldeses] = ["de", "ldes"].map((name) =>
      cells.filter(({ search }) => search.algorithm === name),
    );
    des.forEach((cell, i) => {
      const both = alternate(5, [(run) => timeRun(cell, run), (run) => timeRun(ldeses[i], run)]);
      rows.push([
        sizeLabel(size),
        cell.search.encoding,
        ...both.map(({ nanoseconds }) => ((nanoseconds * size.evaluations) / 1e6).toFixed(0)),
        times(both[1].nanoseconds / both[0].nanoseconds),
      ]);
    });
  }
  const headings = ["points, depots", "encoding", "DE ms", "LDES ms", "time"];
  show("An LDES run against a DE run", headings, rows, "Median CPU time of 5 runs each");
}

function wholeCommands(): void {
  const large = writeScenario(folder, { points: 2000, depots: 20, evaluations: 200_000 });
  const ldes = wholeRun(large, set("algorithm=ldes", "encoding=rpk", "runs=1"));
  const sample = wholeRun(TABLE_5, ["--workers", "2", ...set("runs=2")]);
  const figures = (run: typeof ldes): string[] => [
    run.seconds.toFixed(1),
    run.megabytes.toFixed(0),
  ];
  show(
    "Whole commands",
    ["work", "runs", "seconds", "peak MB"],
    [
      ["LDES, 2,000 points, 200,000 evaluations", "1", ...figures(ldes)],
      ["Table 5 on two workers", "2 of 30", ...figures(sample)],
    ],
    `All of Table 5 would take about ${((sample.seconds * 15) / 60).toFixed(1)} minutes`,
  );
}

function sideBySide(title: string, pairs: Pair[]): void {
  const seconds = (list: Pair[], key: "seconds" | "cpuSeconds"): string[] => {
    const [ours, theirs] = (["ours", "theirs"] as const).map((side) =>
      list.reduce((sum, pair) => sum + pair[side][key], 0),
    );
    return [ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)];
  };
  const row = (label: string, list: Pair[]): string[] => [
    label,
    options.runs,
    ...seconds(list, "cpuSeconds"),
    ...seconds(list, "seconds"),
  ];
  show(
    `${title}, here and in ${options.against}`,
    ["work", "runs", "CPU s here", "there", "share", "wall s here", "there", "share"],
    [...pairs.map((pair) => row(pair.label, [pair])), row("all", pairs)],
    "Start-up is included. Every run has the same cost in both.",
  );
}

const PARTS: Record<string, () => unknown> = {
  small: () => besidePagmo(SMALL, 9),
  large: () => besidePagmo(LARGE, 3),
  target: () => toTarget([...SMALL, LARGE[0]], 9),
  "target-large": () => toTarget([LARGE[1]], 5),
  tuned: () => tunedToTarget(9),
  growth,
  ldes: ldesAgainstDe,
  commands: wholeCommands,
  workers: () => import("./workers.ts"),
};

/** These take the place of PARTS under `--against`. */
const PARTS_AGAINST: Record<string, () => unknown> = {
  "table-5": () => sideBySide("Table 5", table5Against(options.against!, Number(options.runs))),
  shapes: () =>
    sideBySide("Other problems", shapesAgainst(options.against!, folder, Number(options.runs))),
};

const usual = options.against === undefined ? PARTS : PARTS_AGAINST;
/** `tune` rewrites files of the project, so it runs only by name. */
const parts: typeof usual = { ...usual, tune: () => tuneSettings(folder, [...SMALL, ...LARGE]) };
try {
  if (!named.every((name) => Object.hasOwn(parts, name))) {
    console.error(`The parts are: ${Object.keys(parts).join(", ")}`);
    process.exitCode = 2;
  } else {
    console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
    for (const name of named.length > 0 ? named : Object.keys(usual)) await parts[name]();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
