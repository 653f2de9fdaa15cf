// Tours against the best known values, with default settings. It exits with 1 if it misses a target.
// Build first. `npm run bench:tours -- cordeau X-n200` runs only those sets and files, and `generated`
// is the large problem. With `--peer`, clap has 3 s on one core, beside 30 s of OR-Tools.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { init } from "../src/api/init.ts";
import { loadProblem } from "../src/api/load-scenario.ts";
import { instances, ROUTING_DATA, ROWS, writeGenerated, type Instance } from "./tours/cases.ts";
import { hasPeer, peerCost } from "./tours/peer.ts";

interface Run {
  readonly history: readonly { readonly seconds: number; readonly cost: number | null }[];
  readonly megabytes: number;
  /** With start-up. */
  readonly uptime: number;
}

const SPARE_SECONDS = 1.5;
const PEER = { seconds: 30, ours: 3 };
const GENERATED = { points: 10_000, sites: 100, seconds: 10, megabytes: 1000 };

const names = process.argv.slice(2).filter((word) => !word.startsWith("--"));
const isWanted = (...own: string[]): boolean =>
  names.length === 0 || names.some((name) => own.some((word) => word.includes(name)));
const folder = mkdtempSync(join(tmpdir(), "clap-bench-"));
const percent = (share: number): string =>
  Number.isNaN(share) ? "no plan" : `${(100 * share).toFixed(2)}%`;

function print(name: string, cells: readonly string[], isMissed = false): void {
  if (isMissed) process.exitCode = 1;
  console.log(
    name.padEnd(28) +
      cells.map((cell) => cell.padStart(14)).join("") +
      (isMissed ? "  MISSED" : ""),
  );
}

/** A shell keeps the process from inheriting our peak memory. */
function solveOnce(path: string, options: object): Run & { cost: number } {
  const command = [
    process.execPath,
    join(import.meta.dirname, "planning/solve-once.mjs"),
    path,
    JSON.stringify(options),
  ];
  const { status, stdout, stderr } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...command], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const run: Run = JSON.parse(stdout);
  return { ...run, cost: run.history.at(-1)!.cost ?? NaN };
}

async function converted({ file, path }: Instance): Promise<string> {
  return (await init(path, { out: join(folder, `${file}.clap`) })).path;
}

async function againstBestKnown(all: readonly Instance[]): Promise<void> {
  print("", ["cost", "above best", "found at", "ended", "memory"]);
  for (const { name, has, seconds, mean, worst } of ROWS) {
    const gaps: number[] = [];
    for (const instance of all.filter(has)) {
      const { cost, history, uptime, megabytes } = solveOnce(await converted(instance), {
        timeLimit: seconds - SPARE_SECONDS,
      });
      const found =
        history.find((moment) => (moment.cost ?? Infinity) <= cost * (1 + 1e-9))?.seconds ?? NaN;
      gaps.push(cost / instance.best - 1);
      const cells = [
        cost.toFixed(2),
        percent(gaps.at(-1)!),
        `${found.toFixed(1)} s`,
        `${uptime.toFixed(1)} s`,
        `${megabytes.toFixed(0)} MB`,
      ];
      print(instance.file, cells, !(gaps.at(-1)! <= worst) || uptime > seconds);
    }
    const average = gaps.reduce((a, b) => a + b, 0) / gaps.length;
    if (gaps.length > 1) print(`${name}: mean`, ["", percent(average)], !(average <= mean));
  }
}

async function againstPeer(all: readonly Instance[]): Promise<void> {
  if (!hasPeer())
    throw new Error(
      "Install conda-forge's ortools-python, and name its python in CLAP_ORTOOLS_PYTHON.",
    );
  print("", [`clap ${PEER.ours} s`, `OR-Tools ${PEER.seconds} s`, "passed it at"]);
  for (const instance of all.filter((one) =>
    ROWS.some((row) => row.hasFixedDepots && row.has(one)),
  )) {
    const path = await converted(instance);
    const theirs = peerCost((await loadProblem(path, {})).problem, PEER.seconds);
    const { history } = solveOnce(path, { timeLimit: PEER.ours, workers: 1 });
    const inTime = history.filter(({ seconds, cost }) => seconds <= PEER.ours && cost !== null);
    const passed = inTime.find(({ cost }) => !(cost! > theirs * (1 + 1e-9)));
    const gaps = [inTime.at(-1)?.cost ?? NaN, theirs].map((cost) =>
      percent(cost / instance.best - 1),
    );
    print(instance.file, [...gaps, passed ? `${passed.seconds.toFixed(2)} s` : "–"], !passed);
  }
}

function generated(): void {
  const { points, sites, seconds, megabytes: most } = GENERATED;
  const path = join(folder, "generated.clap");
  writeGenerated(path, points, sites);
  const { cost, history, uptime, megabytes } = solveOnce(path, {
    timeLimit: seconds - SPARE_SECONDS,
  });
  const first = history.find((moment) => moment.cost !== null)?.seconds ?? NaN;
  print("", ["cost", "first plan at", "ended", "memory"]);
  const cells = [
    cost.toFixed(0),
    `${first.toFixed(1)} s`,
    `${uptime.toFixed(1)} s`,
    `${megabytes.toFixed(0)} MB`,
  ];
  print(
    `${points} points, ${sites} sites`,
    cells,
    Number.isNaN(cost) || uptime > seconds || megabytes > most,
  );
}

try {
  const all = existsSync(ROUTING_DATA)
    ? instances().filter(({ set, file }) => isWanted(set, file))
    : [];
  if (process.argv.includes("--peer")) await againstPeer(all);
  else {
    if (all.length > 0) await againstBestKnown(all);
    if (isWanted("generated")) generated();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
