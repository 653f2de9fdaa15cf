import { expect, test } from "vitest";
import { Random } from "../../../../src/model/random.ts";
import { CLOSED, Layout } from "../../../../src/solver/engines/mip/layout/layout.ts";
import { Screen } from "../../../../src/solver/engines/mip/layout/screen.ts";
import { exportModel } from "../../../../src/solver/formulation/export/index.ts";
import { Fixings } from "../../../../src/solver/formulation/fixings.ts";
import { formulate } from "../../../../src/solver/formulation/formulate.ts";
import { objectiveOf } from "../../../../src/solver/formulation/objective.ts";
import { listedCandidates, networkOf } from "../../../../src/solver/formulation/network.ts";
import { loadHighs } from "../../../../src/solver/shared/highs.ts";
import { Work } from "../../../../src/solver/shared/work.ts";
import { problemOf } from "../../../compiler/support.ts";
import { solved } from "../../support.ts";

const SIZES = ["small", "large"];

/** Two sources that together have a tenth to spare, and sizes of a sixth and a third of the demand. */
function network(seed, points, sites, rules = "") {
  const random = new Random(seed);
  const rows = (count, row) => Array.from({ length: count }, (_, at) => row(at)).join("\n");
  const place = () => `${random.below(100)} ${random.below(100)}`;
  return problemOf(`map { x = 0..100, y = 0..100, distance = euclidean }
points {\nx y demand\n${rows(points, (at) => `${place()} ${at % 21}`)}\n}
sites {\nname x y setup\n${rows(sites, (at) => `s${at} ${place()} ${1000 + random.below(2000)}`)}\n}
sources {\nname x y supply price\n${rows(2, (at) => `p${at} ${place()} ${5.5 * points} ${1 + at}`)}\n}
sizes {\nname max_load setup handling\nsmall ${Math.round(1.7 * points)} 1000 1\nlarge ${Math.round(3.4 * points)} 2400 0.4\n}
costs { transport = per_demand, inbound = 0.3 }
depots.split = true\n${rules}\n`);
}

function emptyLayout(problem) {
  const whole = networkOf(problem, listedCandidates(problem), objectiveOf(problem));
  const programme = formulate(whole, objectiveOf(problem));
  const root = {
    fixings: Fixings.of(programme),
    multipliers: new Float64Array(programme.demand.length + programme.rows.length),
    average: new Float64Array(programme.cost.length),
    // The penalties follow from it, and are so far above any saving.
    bound: 1e6,
  };
  return new Layout(root, 1e4, new Work());
}

test("after any change of layout, the flows cost what HiGHS finds for the exported model", async () => {
  const highs = await loadHighs();
  let compared = 0;
  for (const seed of [1, 2, 3]) {
    const problem = await network(seed, 42, 8, "depots.min_load = 15");
    const layout = emptyLayout(problem);
    const data = [...exportModel(problem, "lp").lines].join("\n");
    const model = highs.createModel({ format: "lp", data });
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    const random = new Random(seed);
    for (let change = 0; change < 25; change++) {
      layout.choose(random.below(8), random.below(5) === 0 ? CLOSED : random.below(2));
      layout.route();
      layout.choice.forEach((way, site) =>
        SIZES.forEach((size, at) => {
          const taken = Number(way === at);
          model.changeColBounds(model.getColByName(`size(s${site},${size})`), taken, taken);
        }),
      );
      model.run();
      const fits = model.getModelStatus() === highs.constants.modelStatus.optimal;
      // Points without demand have a trace of it in the flows.
      expect(fits ? layout.cost / model.getObjectiveValue() : layout.cost).toBeCloseTo(
        fits ? 1 : Infinity,
        5,
      );
      compared += Number(fits);
    }
    model.dispose();
  }
  expect(compared).toBeGreaterThan(30);
});

test("the screen never overstates what a change costs, and an undone change leaves no trace", async () => {
  const layout = emptyLayout(await network(4, 63, 10));
  const screen = new Screen(layout, new Work());
  const random = new Random(4);
  let telling = 0;
  for (let trial = 0; trial < 300; trial++) {
    const before = layout.route();
    const [flows, choice] = [before - layout.fixedValue, layout.choice.slice()];
    screen.refresh();
    const changed = new Set([random.below(10), random.below(10)]);
    for (const site of changed) layout.choose(site, random.below(3) - 1);
    const least = layout.fixedValue + flows + screen.leastRise(changed);
    layout.flow.save();
    expect(least).toBeLessThanOrEqual(layout.route() * (1 + 1e-6));
    telling += Number(least > before * (1 + 1e-6));
    if (trial % 2 === 0) continue;
    layout.flow.restore();
    for (const site of changed) layout.choose(site, choice[site]);
    expect(layout.route() / before).toBeCloseTo(1, 7);
  }
  expect(telling).toBeGreaterThan(30);
});

test("under a tight budget and share, a plan near the bound comes with little effort", async () => {
  const rules = "depots.budget = 18_000\nservice { within = 25, share = 0.8 }";
  const { plan, bound } = await solved(await network(5, 315, 30, rules), { effort: 600 });
  expect(plan.feasible).toBe(true);
  expect(plan.parts.setup).toBeGreaterThan(17_000);
  expect(bound / plan.cost).toBeGreaterThan(0.97);
});
