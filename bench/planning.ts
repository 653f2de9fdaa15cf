// Planning studies against published values, with default settings, beside HiGHS on the exported
// textbook model or, for a formula, the setting that says the same. It exits with 1 if it misses a target. Build first.
// `npm run bench:planning -- sf cap` runs only those rows, and `--alone` leaves HiGHS out.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadProblem } from "../src/api/load-scenario.ts";
import { exportModel } from "../src/solver/formulation/export/index.ts";
import { FORMULA_ROWS } from "./planning/formulas.ts";
import { NETWORK_ROWS } from "./planning/networks.ts";
import { ROWS as SETTING_ROWS, type Case, type Row } from "./planning/cases.ts";
import { DATA } from "./solver/cases.ts";
import { firstGoal } from "../src/model/goal.ts";

interface Moment {
  readonly seconds: number;
  readonly cost: number | null;
  readonly bound: number | null;
}

interface Run {
  readonly history: readonly Moment[];
  readonly demand?: number;
  readonly megabytes: number;
  /** With start-up. */
  readonly uptime: number;
}

const ROWS = { ...SETTING_ROWS, ...FORMULA_ROWS, ...NETWORK_ROWS };
const HIGHS_SECONDS = 60;
const SPARE_SECONDS = 1.5;
const [MOST_SLOWDOWN, LEAST_SPEED_UP, MOST_TWIN_RATIO] = [2, 5, 1.5];
/** Where HiGHS takes under a second, starting threads and compiling its WebAssembly are most of the time. */
const MOST_EXTRA_SECONDS = 1.5;
const HEADINGS = [
  "value",
  "from ref.",
  "gap",
  "plan at",
  "gap at",
  "ended",
  "memory",
  "rival",
  "its gap",
];

const percent = (share: number): string =>
  Number.isFinite(share) ? `${(100 * share).toFixed(3)}%` : "–";
const time = (seconds = NaN): string =>
  Number.isFinite(seconds) ? `${seconds.toFixed(2)} s` : "–";

function print(name: string, cells: string[], misses: (string | false)[] = []): void {
  const missed = misses.filter(Boolean).join(", ");
  if (missed) process.exitCode = 1;
  const columns = cells.map((cell, at) => cell.padStart(at === 0 ? 15 : 10)).join("");
  console.log(`${name.padEnd(28)}${columns}${missed && `  MISSED ${missed}`}`);
}

/** Null if the process ran out of memory or time. A shell keeps it from inheriting our peak memory. */
function runOnce(path: string, options: object): Run | null {
  const script = join(import.meta.dirname, "planning/solve-once.mjs");
  const command = [
    "timeout",
    String(1.5 * HIGHS_SECONDS),
    process.execPath,
    script,
    path,
    JSON.stringify(options),
  ];
  const { status, stdout, stderr } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...command], {
    encoding: "utf8",
  });
  if (status !== 0 && !path.endsWith(".lp")) throw new Error(stderr);
  return status === 0 ? JSON.parse(stdout) : null;
}

/** Returns the seconds that clap and HiGHS took to the row's gap, where both ran. */
async function runCase(
  { name, write, set, reference, rounding = 0.005, twin }: Case,
  row: Row,
  folder: string,
): Promise<number[]> {
  const path = join(folder, "case.clap");
  const options = { set, timeLimit: Math.max(row.seconds - SPARE_SECONDS, row.seconds / 2) };
  await twin?.write(path);
  const plain = twin && runOnce(path, options)!.history.at(-1)!;
  reference ??= plain?.cost ?? undefined;
  rmSync(path, { force: true });
  await write(path);
  const { problem } = await loadProblem(path, { set });
  const { history, demand = NaN, megabytes, uptime } = runOnce(path, options)!;
  // Covering is judged by the demand that is covered, of which more is better.
  const isCover = problem.minimize === "uncovered";
  const sign = isCover || firstGoal(problem).maximize ? -1 : 1;
  const valueOf = (cost: number | null): number => (isCover ? demand : 0) + sign * (cost ?? NaN);
  const gapOf = ({ cost, bound }: Moment): number =>
    ((cost ?? NaN) - (bound ?? NaN)) / valueOf(cost);
  const beyond = (cost: number | null): number =>
    (sign * (valueOf(cost) - reference!) - rounding) / reference! - 1e-9;
  const wanted = (row.gap ?? 0) + 1e-9;
  const last = history.at(-1)!;
  const planAt = history.find(({ cost }) =>
    reference ? beyond(cost) <= (row.excess ?? 0) : cost !== null,
  )?.seconds;
  const gapAt = history.find((moment) => gapOf(moment) <= wanted)?.seconds;

  let highs: Moment | undefined;
  if (row.withHighs && !process.argv.includes("--alone")) {
    const model = join(folder, "case.lp");
    writeFileSync(model, [...exportModel(problem, "lp").lines].join("\n"));
    const gaps = { mip_rel_gap: 0, mip_abs_gap: wanted * Math.abs(valueOf(last.cost)) };
    highs = runOnce(model, { time_limit: HIGHS_SECONDS, ...gaps })?.history[0];
    highs ??= { seconds: HIGHS_SECONDS, cost: null, bound: null };
  }
  const [own, theirs] = [gapAt ?? last.seconds, Math.min(HIGHS_SECONDS, highs?.seconds ?? NaN)];
  const rival = plain ?? highs;
  const figures = [
    String(Number(valueOf(last.cost).toPrecision(11))),
    percent(Math.max(0, beyond(last.cost))),
    percent(gapOf(last)),
  ];
  const spent = [time(planAt), time(gapAt), time(uptime), `${megabytes.toFixed(0)} MB`];
  print(
    name,
    [...figures, ...spent, time(plain?.seconds ?? theirs), percent(rival ? gapOf(rival) : NaN)],
    [
      last.seconds > MOST_TWIN_RATIO * (plain?.seconds ?? Infinity) && "the setting's speed",
      !(planAt! <= (row.planSeconds ?? Infinity)) && "plan",
      row.gap !== undefined && gapAt === undefined && "bound",
      beyond(last.bound) > 0 && "validity: the bound is beyond the reference",
      uptime > row.seconds && "time",
      megabytes > (row.megabytes ?? Infinity) && "memory",
      own > (theirs < 1 ? theirs + MOST_EXTRA_SECONDS : MOST_SLOWDOWN * theirs) && "speed",
    ],
  );
  return highs ? [own, theirs] : [0, 0];
}

const asked = process.argv.slice(2).filter((word) => word !== "--alone");
const totals = [0, 0];
for (const name of asked.length > 0 ? asked : Object.keys(ROWS)) {
  if (!Object.hasOwn(ROWS, name))
    throw new Error(`No row ${name}. The rows are ${Object.keys(ROWS).join(", ")}.`);
  const row = ROWS[name];
  const isSkipped = row.needsData !== false && !existsSync(DATA);
  print(name.toUpperCase(), isSkipped ? ["skipped: set CLAP_DATA"] : HEADINGS);
  for (const study of isSkipped ? [] : row.cases) {
    const folder = mkdtempSync(join(tmpdir(), "clap-bench-"));
    try {
      (await runCase(study, row, folder)).forEach((seconds, at) => (totals[at] += seconds));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
}
const [own, theirs] = totals;
if (theirs > 0) {
  const sentence = `To the same gaps, clap took ${time(own)} and HiGHS ${time(theirs)}: ${(theirs / own).toFixed(1)} times as long.`;
  print(sentence, [], [asked.length === 0 && theirs < LEAST_SPEED_UP * own && "speed"]);
}
