// Periods and futures on top of a drawn study. The oracle tries every sequence of depots and sizes
// that keeps what it has built, with each period's best flows in each future.
import assert from "node:assert/strict";
import { Random } from "../../../src/model/random.ts";
import { play, solveProblem } from "../../../src/solver/index.ts";
import { chooseEngine } from "../../../src/solver/portfolio/choose.ts";
import { layoutOptimum, studyPlaces } from "./formula-optimum.ts";
import { figuresOfPlan } from "./formula-run.ts";
import { randomStudy } from "./formulas.ts";
import { keepsRules, layoutsOf, splitFigures } from "./optimum.ts";
import { checkEvaluates, compiledOrRefused } from "./run.ts";
import { scenarioText } from "./scenario.ts";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const MOST_LAYOUTS = 60;

function smallStudy(seed) {
  for (let next = seed; ; next += 700_000_001) {
    const study = randomStudy(next);
    const layouts = [...layoutsOf(study.problem, studyPlaces(study))].length;
    if (
      study.goals.length === 1 &&
      layouts <= MOST_LAYOUTS &&
      study.problem.points.names.length < 5
    )
      return study;
  }
}

function randomNetwork(seed) {
  const study = smallStudy(seed);
  const { problem } = study;
  const random = new Random(seed, 2);
  const pick = (values) => values[random.below(values.length)];
  const places = studyPlaces(study);
  const [periodCount, futureCount] = pick([
    [1, 0],
    [0, 1],
    [2, 0],
    [3, 0],
    [0, 2],
    [0, 3],
    [2, 2],
  ]);
  const periods = Array.from({ length: periodCount }, (_, at) => ({
    scale: pick([1, 1, 0.5, 2]),
    weight: pick([1, 0.5, 3, 0]),
    max: problem.depots.unlimited
      ? undefined
      : pick([undefined, Math.min(places.length, problem.depots.max + at)]),
  }));
  const chances = { 1: [1], 2: [0.25, 0.75], 3: [0.5, 0, 0.5] }[futureCount] ?? [];
  const futures = chances.map((chance) => ({
    chance,
    scale: pick([1, 0.5, 0.5, 2]),
    lost: pick([undefined, undefined, pick(places)]),
    unserved: problem.costs.unserved && pick([undefined, 2 * problem.costs.unserved]),
  }));
  const isWorst = futureCount > 0 && random.below(3) === 0;
  const share = pick([undefined, undefined, 0.3, 0.5, 1]);
  const opening = pick([0, 0, 3, -1]);
  const line = (word, at, settings) =>
    `${word} "${word[0]}${at}" { ${Object.entries(settings)
      .flatMap(([path, value]) => (value === undefined ? [] : `${path} = ${value}`))
      .join(", ")} }`;
  const lines = [
    ...periods.map(({ scale, weight, max }, at) =>
      line("period", at, { "points.scale": scale, weight, "depots.max": max }),
    ),
    ...futures.map(({ chance, scale, lost, unserved }, at) =>
      line("future", at, {
        chance,
        "points.scale": scale,
        lose: lost && problem[lost.table].names[lost.index],
        "costs.unserved": unserved,
      }),
    ),
    ...(share ? [`survive.share = ${share}`] : []),
    ...(isWorst ? ["risk = worst"] : []),
    ...(opening ? [`cost "building" { per_opening = ${opening} }`] : []),
  ];
  const cases = (futureCount ? futures : [{ chance: 1, scale: 1 }]).map((future) =>
    (periodCount ? periods : [{ weight: 1, scale: 1 }]).map((period) => ({
      ...study,
      lost: future.lost,
      share,
      weight: period.weight,
      chance: future.chance,
      problem: {
        ...problem,
        points: {
          ...problem.points,
          demand: problem.points.demand.map((each) => each * period.scale * future.scale),
        },
        depots: { ...problem.depots, max: period.max ?? problem.depots.max },
        costs: { ...problem.costs, unserved: future.unserved ?? problem.costs.unserved },
      },
    })),
  );
  return { study, cases, isWorst, opening, text: lines.join("\n") };
}

/** Of a value for each period of each future. */
function totalOf({ study, cases, isWorst }, values) {
  if (study.goals[0].name === "longest_distance") return Math.max(...values.flat());
  const totals = values.map((own, at) => sum(own.map((value, t) => cases[at][t].weight * value)));
  return isWorst
    ? Math.max(...totals)
    : sum(totals.map((total, at) => cases[at][0].chance * total));
}

const isSame = (a, b) => a.table === b.table && a.index === b.index;

function mayFollow(before, { open }) {
  const keeps = (old) =>
    open.some((now) => isSame(old, now) && now.size === old.size && !(now.modules < old.modules));
  return (
    before.open.every(
      (old) => keeps(old) || (!old.isNew && !open.some((now) => isSame(old, now))),
    ) && open.every((now) => now.isNew || before.open.some((old) => isSame(old, now)))
  );
}

/** Each loss is a problem of its own: the most demand that the others serve, with no other rule. */
function survives({ problem, share }, { open }) {
  if (share === undefined) return true;
  const total = sum([...problem.points.demand]);
  const bare = {
    ...problem,
    minimize: "uncovered",
    service: undefined,
    depots: { ...problem.depots, split: true },
  };
  const others = (lost) =>
    open.filter((each) => each !== lost).map((each) => ({ ...each, minLoad: 0 }));
  return (open.length > 0 ? open : [null]).every(
    (lost) => splitFigures(bare, others(lost)).uncovered <= (1 - share + 1e-9) * total,
  );
}

function networkOptimum(network) {
  const { study, cases, opening } = network;
  const [goal] = study.goals;
  const layouts = cases.map((own) =>
    own.map((each) => [...layoutsOf(each.problem, studyPlaces(each))]),
  );
  const known = new Map();
  const existing = studyPlaces(study).filter(({ isNew }) => !isNew);
  const valueOf = (future, period, index, before) => {
    const [own, layout] = [cases[future][period], layouts[future][period][index]];
    const paid = existing.filter((old) => before && !before.open.some((each) => isSame(old, each)));
    const refund = -sum(paid.map(({ closing }) => closing));
    if (!keepsRules(own.problem, { ...layout, spending: [...layout.spending, refund] }))
      return Infinity;
    const key = `${future} ${period} ${index}`;
    if (!known.has(key))
      known.set(key, survives(own, layout) ? layoutOptimum(own, layout, goal)[0] : Infinity);
    const added = layout.open.filter(
      (now) => now.isNew && !before?.open.some((old) => isSame(old, now)),
    );
    const once = own.problem.weights.setup * refund + opening * added.length;
    return known.get(key) + (goal.name === "cost" ? once : 0);
  };
  const from = (period, before, values) => {
    if (period === cases[0].length) return totalOf(network, values);
    return layouts[0][period].reduce((best, layout, index) => {
      if (before && !mayFollow(before, layout)) return best;
      const own = cases.map((_, future) => valueOf(future, period, index, before));
      if (own.includes(Infinity)) return best;
      return Math.min(
        best,
        from(
          period + 1,
          layout,
          values.map((earlier, at) => [...earlier, own[at]]),
        ),
      );
    }, Infinity);
  };
  return from(
    0,
    undefined,
    cases.map(() => []),
  );
}

function checkOutcome(network, problem, optimum, { status, plan, bound, reasons }) {
  if (plan === null) {
    assert(reasons.length > 0, "No reason is given");
    if (status === "infeasible") assert.equal(optimum, Infinity, `infeasible: ${reasons}`);
    return optimum < Infinity ? "missed" : status;
  }
  const { cases, study, opening } = network;
  const [{ name, sign }] = study.goals;
  let size = 0;
  const values = cases.map((own, future) =>
    own.map((each, period) => {
      const at = future * own.length + period;
      const [subplan, before] = [plan.subplans[at], period > 0 ? plan.subplans[at - 1] : undefined];
      const [value, part] = figuresOfPlan(each, subplan, problem.sizes, before?.closed).goals[name];
      const count = ({ depots }) =>
        depots.filter(({ anchor }) => anchor.table !== "existing").length;
      const added = count(subplan) - (before ? count(before) : 0);
      size += 3 * (part + Math.abs(opening));
      return sign * value + (name === "cost" ? opening * added : 0);
    }),
  );
  const value = totalOf(network, values);
  assert(
    Math.abs(value - plan.cost) <= 1e-9 * size + 1e-13,
    `The goal is ${value}, not ${plan.cost}`,
  );
  const hasAmounts = problem.depots.split || problem.sources;
  const allowance = (hasAmounts ? 1e-6 : 4e-9) * size + 1e-12;
  assert((bound ?? -Infinity) <= optimum + allowance, `The bound ${bound} passes ${optimum}`);
  if (!hasAmounts) assert(value >= optimum - allowance, `${value} beats ${optimum}`);
  return value <= optimum + allowance ? status : "missed";
}

export async function checkNetwork(seed: number, _anywhere: boolean, effort: number) {
  const network = randomNetwork(seed);
  const { problem: drawn, own } = network.study;
  const { text, data } = scenarioText(
    { ...drawn, minimize: undefined },
    { ...own, text: `${own.text}\n${network.text}` },
  );
  const scenario = await compiledOrRefused(seed, text, data, "no-optimum");
  if (!scenario) return { compiler: "refused" };

  const { problem } = scenario;
  const [settings, optimum] = [{ effort, gap: 0, seed: 1 }, networkOptimum(network)];
  const statuses = {};
  for (const name of ["portfolio", "plain", "mip"]) {
    try {
      const outcome = await (name === "portfolio"
        ? solveProblem(problem, settings)
        : play(await chooseEngine(problem, 1, undefined, name), problem, settings));
      statuses[name] = checkOutcome(network, problem, optimum, outcome);
      if (outcome.plan) checkEvaluates(scenario, outcome);
    } catch (error) {
      throw new Error(
        `seed ${seed}, ${name}: ${error.message}\n${text}${data["pairs.csv"] ?? ""}`,
        { cause: error },
      );
    }
  }
  return statuses;
}
