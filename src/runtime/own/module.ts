import { pathToFileURL } from "node:url";
import { ClapError, failure } from "../../diagnostics/errors.ts";
import type { Problem } from "../../model/problem.ts";
import { Random } from "../../model/random.ts";
import type { OwnSearch } from "../../model/run-plan.ts";
import { BudgetSpent, type OwnRun } from "../../optimizers/index.ts";
import { crashed } from "./faults.ts";
import { knowledgeOf } from "./knowledge.ts";
import { BEAT, type Pulse } from "./pulse.ts";
import { writeToStderr } from "./stderr.ts";
import type { Optimizer } from "./types.ts";

/** What `Math.random` draws from, so that a library that uses it repeats too. */
let stream: () => number;

/** Ends the run under way, with what the module threw from a timer or an unawaited promise. */
let onStray: ((thrown: unknown) => void) | undefined;

export async function runModule(
  path: string,
  problem: Problem,
  run: OwnRun,
  { encoding, evaluations, settings }: OwnSearch,
  pulse: Pulse,
): Promise<void> {
  if (!onStray) adoptThread();
  const { dimensions, seed, random, evaluate: score } = run;
  let refusal: unknown;
  let isEnded = false;
  let beats = 1;
  const evaluate = (genes: ArrayLike<number>): number => {
    try {
      const cost = score(genes);
      pulse[BEAT] = ++beats;
      return cost;
    } catch (error) {
      // Bad genes fail the run even if the module catches the error.
      if (error instanceof ClapError) refusal ??= error;
      isEnded ||= error instanceof BudgetSpent;
      throw error;
    }
  };
  pulse[BEAT] = beats;
  try {
    await new Promise((resolve, reject) => {
      onStray = (thrown) =>
        thrown instanceof BudgetSpent && !run.spent ? undefined : reject(thrown);
      load(path)
        .then((optimize) => {
          stream = random;
          const given = {
            dimensions,
            evaluations,
            settings: { ...settings },
            seed,
            random,
            evaluate,
          };
          return optimize(Object.assign(knowledgeOf(problem, encoding, evaluate), given));
        })
        .then(resolve, reject);
    });
  } catch (thrown) {
    // A library may wrap what `evaluate` threw in an error of its own.
    if (!isEnded && !(thrown instanceof BudgetSpent))
      refusal ??= thrown instanceof ClapError ? thrown : crashed(`it threw ${describe(thrown)}`);
  } finally {
    stream = outsideRuns();
    pulse[BEAT] = 0;
  }
  if (refusal) throw refusal;
}

async function load(path: string): Promise<Optimizer> {
  const module = await import(pathToFileURL(path).href).catch((thrown: unknown) => {
    const help = `\`node ${path}\` may say more. Name the file \`.mjs\` if it uses \`export\`.`;
    throw failure("optimizer-not-started", `\`${path}\` does not load: ${describe(thrown)}`, help);
  });
  if (typeof module.default === "function") return module.default;
  const help = "Write `export default function ({ dimensions, random, evaluate }) { … }`.";
  throw failure(
    "optimizer-not-started",
    `the default export of \`${path}\` is not a function`,
    help,
  );
}

/** The same on every thread, for what a module draws as it loads. */
function outsideRuns(): () => number {
  const generator = new Random(0, 0);
  return () => generator.uint32() / 2 ** 32;
}

function adoptThread(): void {
  stream = outsideRuns();
  Object.assign(Math, { random: () => stream() });
  // Standard output may be carrying the results.
  process.stdout.write = process.stderr.write = (
    text: string | Uint8Array,
    ...rest: unknown[]
  ): boolean => {
    writeToStderr(text);
    rest.find((last) => typeof last === "function")?.();
    return true;
  };
  process.on("uncaughtException", (thrown) => onStray?.(thrown));
}

/** With the innermost place that is in the user's code. */
function describe(thrown: unknown): string {
  if (!(thrown instanceof Error))
    return typeof thrown === "object" ? "an object that is no Error" : String(thrown);
  const ours = new URL("..", import.meta.url).href;
  const places = [
    ...(thrown.stack ?? "").matchAll(/(file:\/\/\S+\/|[ (]\/\S+\/)([^/\s]+:\d+):\d+\)?$/gm),
  ];
  const place = places.find(([, folder]) => !folder.startsWith(ours))?.[2];
  return `${thrown.name}: ${thrown.message.split("\n")[0]}${place ? ` (at ${place})` : ""}`;
}
