// Every answer is held against the oracle, which tries every network and shares no code with the solver.
import { expect, test } from "vitest";
import { waiversOf } from "../../src/model/questions/limits.ts";
import { explanationDocument } from "../../src/results/explanation/record.ts";
import { solveProblem } from "../../src/solver/index.ts";
import { explainPlan } from "../../src/solver/sensitivity/index.ts";
import { questionsAbout } from "../../src/solver/sensitivity/questions.ts";
import { solveVariant } from "../../src/solver/sensitivity/variant.ts";
import { isExact, optimumOf } from "../solver/oracle/optimum.ts";
import { randomProblem } from "../solver/oracle/problems.ts";

const SETTINGS = { effort: 3000, gap: 0, seed: 1 };
const FIRST = 1e6 * Number(process.env.PROPERTY_SEED ?? 0);
const COUNT = 40 * Number(process.env.PROPERTY_RUNS ?? 1);

const isNear = (a, b) => a === b || Math.abs(a - b) <= 1e-6 * (1 + Math.abs(a));
const same = (a, b) => a?.table === b.table && a.index === b.index;
const placesOf = (problem) =>
  ["existing", problem.depots.placement].flatMap((table) =>
    problem[table].names.map((_, index) => ({ table, index })),
  );

function onlyWith(problem, open) {
  const groups = placesOf(problem).map((site) => {
    const count = Number(open.some((each) => same(each, site)));
    return { label: "", sites: [site], min: count, max: count };
  });
  return { ...problem, groups: [...(problem.groups ?? []), ...groups] };
}

/** Every feasible network with its least cost, from the cheapest. */
function networksOf(problem) {
  const places = placesOf(problem);
  return Array.from({ length: 2 ** places.length }, (_, mask) =>
    places.filter((_place, at) => mask & (1 << at)),
  )
    .map((open) => ({ open, cost: optimumOf(onlyWith(problem, open)) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
}

/** The plan's depots in their sizes, without least loads. */
function standing(problem, { depots }) {
  const sized = depots.filter(({ size }) => size !== undefined);
  const column = (key) => sized.map(({ size }) => problem.sizes[key][size]);
  const [names, maxLoad, setup, handling] = ["names", "maxLoad", "setup", "handling"].map(column);
  return {
    ...onlyWith(
      problem,
      depots.map(({ anchor }) => anchor),
    ),
    sizes: { names, maxLoad, setup, handling, place: sized.map(({ anchor }) => anchor) },
    depots: { ...problem.depots, minLoad: 0 },
    sites: { ...problem.sites, minLoad: undefined },
    existing: { ...problem.existing, minLoad: undefined },
  };
}

function lossByEnumeration(problem, plan, lost) {
  const sites = plan.depots.filter((_, at) => at !== lost).map(({ anchor }) => anchor);
  const pins = [...(problem.pins ?? []), { points: [...problem.points.names.keys()], sites }];
  const rest = { ...standing(problem, plan), pins, service: { within: problem.service?.within } };
  if (problem.minimize === "uncovered" || problem.costs.unserved !== undefined)
    return { cost: optimumOf(rest) };
  const free = { ...rest, costs: { ...rest.costs, unserved: 0 } };
  const short = optimumOf({ ...free, minimize: "uncovered", service: {} });
  const share = Math.max(0, 1 - short / plan.service.demand - 1e-11) || 0;
  if (share === 0 && short > 0 && problem.minimize === "longest_distance")
    return { short, cost: 0 };
  const whole = short === 0 ? optimumOf(rest) : Infinity;
  return { short, cost: whole < Infinity ? whole : optimumOf({ ...free, service: { share } }) };
}

function serves(problem, plan, factor) {
  const points = { ...problem.points, demand: problem.points.demand.map((own) => own * factor) };
  const costs = { ...problem.costs, unserved: undefined };
  return optimumOf({ ...standing(problem, plan), points, costs, minimize: undefined }) < Infinity;
}

async function explained(problem) {
  const solved = await solveProblem(problem, SETTINGS);
  const questions = questionsAbout(problem, [], 4);
  return explainPlan(problem, SETTINGS, solved, questions, { solve: solveVariant, lanes: 1 });
}

const isSmall = (problem) =>
  isExact(problem) &&
  placesOf(problem).length <= 6 &&
  !problem.costs.operating.cubic &&
  !problem.costs.operating.quadratic;

test("on small random studies, every answer equals enumeration", async () => {
  const seen = {
    next: 0,
    sites: 0,
    limits: 0,
    losses: 0,
    short: 0,
    growth: 0,
    unlimited: 0,
    breakEven: 0,
  };
  for (let seed = FIRST, studies = 0; studies < COUNT; seed++) {
    const problem = randomProblem(seed);
    const networks = isSmall(problem) ? networksOf(problem) : [];
    if (networks.length === 0) continue;
    studies++;
    const explanation = await explained(problem);
    const { best, next, sites, limits, losses, growth, unanswered } = explanation;
    const agrees = (kind, { status, plan }, cost = Infinity) => {
      seen[kind]++;
      expect(status, `${kind}, seed ${seed}`).toBe(cost < Infinity ? "optimal" : "infeasible");
      expect(
        isNear(plan?.cost ?? Infinity, cost),
        `${kind}, seed ${seed}: ${plan?.cost}, not ${cost}`,
      ).toBe(true);
    };
    expect(unanswered).toBe(0);
    expect(isNear(best.plan.cost, networks[0].cost)).toBe(true);
    expect(next).toHaveLength(Math.min(4, networks.length));
    next.forEach((answer, rank) => agrees("next", answer, networks[rank + 1]?.cost));

    expect(sites).toHaveLength(placesOf(problem).length);
    for (const answer of sites) {
      const isOpen = best.plan.depots.some(({ anchor }) => same(anchor, answer.site));
      const other = networks.find(
        ({ open }) => open.some((site) => same(site, answer.site)) !== isOpen,
      );
      agrees("sites", answer, other?.cost);
    }
    waiversOf(problem).forEach(({ without }, at) =>
      agrees("limits", limits[at], optimumOf(without)),
    );

    expect(losses).toHaveLength(best.plan.depots.length);
    for (const answer of losses) {
      const { short, cost } = lossByEnumeration(problem, best.plan, answer.depot);
      agrees("losses", answer, cost);
      const { demand, served } = answer.plan.service;
      expect(isNear(served, demand - (short ?? demand - served)), `short, seed ${seed}`).toBe(true);
      seen.short += Number(short > 0);
    }

    const { factor, status } = growth;
    const around = [Math.min(1e4, factor || 1e-5), Math.min(1e4, (factor || 1e-5) * 1.0001)];
    expect(status, `growth, seed ${seed}`).toBe(factor > 0 ? "optimal" : "infeasible");
    expect(
      around.map((each) => serves(problem, best.plan, each)),
      `growth, seed ${seed}`,
    ).toEqual([factor > 0, factor === Infinity]);
    seen[factor === Infinity ? "unlimited" : "growth"]++;

    // Just past its break-even value a site changes sides, and just short of it the plan stands.
    const document = explanationDocument(
      { title: "", problem, settings: {} },
      { top: 4 },
      explanation,
    );
    for (const { site, plan } of sites.filter((answer) => answer.site.table !== "points")) {
      const { open, break_even: even } = document.sites[problem[site.table].names[site.index]];
      expect(even !== undefined).toBe(
        !!plan &&
          !problem.minimize &&
          problem.depots.budget === undefined &&
          problem.weights.setup > 0,
      );
      if (even === undefined) continue;
      const isOpenAt = async (setup) => {
        const table = {
          ...problem[site.table],
          setup: problem[site.table].setup.with(site.index, setup),
        };
        const { plan: found } = await solveProblem({ ...problem, [site.table]: table }, SETTINGS);
        return found.depots.some(({ anchor }) => same(anchor, site));
      };
      const step =
        (open ? 1 : -1) * (0.001 + 1e-7 * (Math.abs(plan.cost) + Math.abs(best.plan.cost)));
      expect([await isOpenAt(even - step), await isOpenAt(even + step)], `seed ${seed}`).toEqual([
        open,
        !open,
      ]);
      seen.breakEven++;
    }
  }
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(4);
});
