import assert from "node:assert/strict";
import { play, solveProblem } from "../../../src/solver/index.ts";
import { chooseEngine } from "../../../src/solver/portfolio/choose.ts";
import { sitesOf } from "../../support/problems.ts";
import { keeps, studyFigures, studyOptimum, studyPlaces } from "./formula-optimum.ts";
import { randomStudy } from "./formulas.ts";
import { keepsRules, waysToOpen } from "./optimum.ts";
import { checkEvaluates, compiledOrRefused } from "./run.ts";
import { scenarioText } from "./scenario.ts";

/** The solver's plan as the oracle sees it. It must keep every rule there too. */
export function figuresOfPlan(study, plan, sizes, paidBefore = []) {
  const { problem } = study;
  const free = plan.depots.filter(({ anchor }) => !anchor);
  const listed = {
    ...problem,
    sites: sitesOf(
      free.map(({ x, y }) => [x, y]),
      "s",
    ),
    depots: { ...problem.depots, placement: "sites" },
  };
  const places = studyPlaces(free.length > 0 ? { ...study, problem: listed } : study);
  const open = plan.depots.map((depot) => {
    const { table, index } = depot.anchor ?? { table: "sites", index: free.indexOf(depot) };
    const place = places.find((each) => each.table === table && each.index === index);
    return waysToOpen(problem, place).find(
      ({ size, modules }) =>
        size === undefined ||
        (problem.sizes.names[size] === sizes.names[depot.size] &&
          modules === (sizes.modules?.[depot.size] || 1)),
    );
  });
  const closed = places.filter(
    ({ isNew, index }) => !isNew && !open.some((each) => !each.isNew && each.index === index),
  );
  const spending = [
    ...open.map(({ setup }) => setup),
    ...closed.map(({ closing, index }) => (paidBefore.includes(index) ? 0 : closing)),
  ];
  const shareOf = (point, amount) =>
    amount === undefined ? 1 : amount / problem.points.demand[point];
  const served = [
    ...plan.depots.flatMap(({ points, amounts }, at) =>
      points.map((point) => [point, at, shareOf(point, new Map(amounts).get(point))]),
    ),
    ...plan.unserved.map(([point, amount]) => [point, -1, amount && shareOf(point, amount)]),
  ];
  const flows = plan.depots.flatMap(({ supplies = [] }, at) =>
    supplies.map(([source, amount]) => [source, at, amount]),
  );
  assert(keepsRules(problem, { open, spending }) && open.every(({ mayOpen }) => mayOpen));
  assert(served.every(([point, at]) => at < 0 || open[at].distance[point] < Infinity));
  const figures = studyFigures(study, { open, spending }, served, flows);
  assert(keeps(figures, 1e-9), "The plan breaks a limit");
  return figures;
}

function checkOutcome(study, optimumOf, { status, plan, bound, reasons, goals: proofs }) {
  const { problem, goals, slack, labels, isStraight } = study;
  const [optimum, usualSize] = optimumOf(goals[0]);
  const isListed = problem.depots.placement !== "anywhere";
  if (plan === null) {
    assert(reasons.length > 0, "No reason is given");
    if (status === "infeasible") assert.equal(optimum, Infinity, `infeasible: ${reasons}`);
    return optimum < Infinity && isListed ? "missed" : status;
  }
  const figures = figuresOfPlan(study, plan, study.sizes);
  const assertSame = (name, value) => {
    const [own, size] = figures.goals[name];
    assert(Math.abs(value - own) <= 1e-9 * size + 1e-13, `${name} is ${own}, not ${value}`);
  };
  assertSame("cost", plan.money);
  assertSame(goals[0].name, goals[0].sign * plan.cost);
  labels.forEach((label, at) => assertSame(label, plan.measures[at]));

  const hasAmounts = problem.depots.split || problem.sources;
  const tolerance = hasAmounts ? 1e-6 : 4e-9;
  let isBest = true;
  const hold = ({ name }, { best, bound: proven }, [least, size]) => {
    const allowance = tolerance * (size + figures.goals[name][1]) + 1e-12;
    assert((proven ?? -Infinity) <= least + allowance, `The bound ${proven} passes ${least}`);
    isBest &&= best <= least + allowance;
    // Only a linear programme's rounding, or a curve, lets a plan beat the oracle's.
    if (isListed && !hasAmounts) assert(best >= least - allowance, `${best} beats ${least}`);
    return allowance;
  };
  const best = proofs?.[0].best ?? plan.cost;
  const allowance = hold(goals[0], { best, bound }, [optimum, usualSize]);
  if (goals.length > 1) {
    const most = best + slack * Math.abs(best);
    assert(plan.cost <= most + allowance, "The first goal is beyond its slack");
    assertSame(goals[1].name, goals[1].sign * proofs[1].best);
    const [least, size] = optimumOf(goals[1], goals[0], most);
    // Where first goals differ by less than the tolerance, either may count as the best.
    const [loose] = optimumOf(goals[1], goals[0], most + allowance);
    hold(goals[1], proofs[1], [
      proofs[1].best < least ? Math.max(loose, proofs[1].best) : least,
      size,
    ]);
  }
  if (!isBest) return isListed ? "missed" : status;
  return status === "feasible" && isStraight && isListed ? "unproven" : status;
}

/** Solves one drawn study, and with one goal does so with each programme engine alone too. */
export async function checkStudy(seed: number, anywhere: boolean, effort: number) {
  const study = randomStudy(seed, anywhere);
  const { text, data } = scenarioText({ ...study.problem, minimize: undefined }, study.own);
  const scenario = await compiledOrRefused(seed, text, data, "no-optimum");
  if (!scenario) return { compiler: "refused" };

  const { problem } = scenario;
  const settings = { effort, gap: 0, seed: 1 };
  const labels = problem.measures.map(({ label }) => label);
  const known = new Map();
  const optimumOf = (...question) => {
    const key = JSON.stringify(question);
    if (!known.has(key)) known.set(key, studyOptimum(study, ...question));
    return known.get(key);
  };
  const statuses = {};
  const alone = study.goals.length > 1 || anywhere ? [] : ["plain", "mip"];
  for (const name of ["portfolio", ...alone]) {
    try {
      const outcome = await (name === "portfolio"
        ? solveProblem(problem, settings)
        : play(await chooseEngine(problem, 1, undefined, name), problem, settings));
      statuses[name] = checkOutcome({ ...study, labels, sizes: problem.sizes }, optimumOf, outcome);
      if (outcome.plan) checkEvaluates(scenario, outcome);
    } catch (error) {
      throw new Error(`seed ${seed}, ${name}: ${error.message}\n${text}`, { cause: error });
    }
  }
  return statuses;
}
