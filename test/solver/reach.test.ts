// The search for goals that curve in `reach`, on enough sites to branch, against enumeration.
import { expect, test } from "vitest";
import { Random } from "../../src/model/random.ts";
import { play } from "../../src/solver/index.ts";
import { chooseEngine } from "../../src/solver/portfolio/choose.ts";
import { compileText } from "../compiler/support.ts";

const WEIGHTS = [
  ["distance <= 4", (far) => Number(far <= 4)],
  ["exp(-distance)", (far) => Math.exp(-far)],
  ["exp(-8 * distance)", (far) => Math.exp(-8 * far)],
  ["max(0, 6 - distance) / 4", (far) => Math.max(0, 6 - far) / 4],
];
const CURVES = [
  ["reach / (reach + 0.01)", (reach) => reach / (reach + 0.01)],
  ["1 - 0.3 ^ reach", (reach) => 1 - 0.3 ** reach],
  ["sqrt(reach)", Math.sqrt],
  ["reach >= 2", (reach) => Number(reach >= 2)],
  ["reach ^ 2 / (1 + reach ^ 2)", (reach) => reach ** 2 / (1 + reach ** 2)],
  ["-abs(reach - 1)", (reach) => -Math.abs(reach - 1)],
];
const SITES = 11;

test.each(Array.from({ length: 24 * Number(process.env.PROPERTY_RUNS ?? 1) }, (_, seed) => seed))(
  "study %i ends at the best of all sets of sites",
  async (seed) => {
    const random = new Random(seed);
    const rows = (count) =>
      Array.from({ length: count }, () => [
        random.below(11),
        random.below(11),
        1 + random.below(9),
      ]);
    const [points, sites] = [rows(20), rows(SITES)];
    const [weight, weigh] = WEIGHTS[seed % WEIGHTS.length];
    const [curve, height] = CURVES[(seed >> 2) % CURVES.length];
    const [least, most] = [1 + random.below(3), 3 + random.below(4)];
    const [budget, rent] = [random.below(2) ? 18 : 99, random.below(3) / 2];
    const closing = random.below(7) - 3;
    const text = `map { x = 0..10, y = 0..10 }
points {\nx y demand\n${points.map((row) => row.join(" ")).join("\n")}\n}
existing {\nx y setup closing\n${sites[0].join(" ")} ${closing}\n}
sites {\nx y setup\n${sites
      .slice(1)
      .map((row) => row.join(" "))
      .join("\n")}\n}
depots { min = ${least}, max = ${most}, budget = ${budget} }
measure "won" { reach = ${weight}, per_point = demand * (${curve}), per_depot = -${rent} * depot.setup }
maximize = won`;
    let best = -Infinity;
    for (let set = 0; set < 2 ** SITES; set++) {
      const open = sites.filter((_, site) => (set >> site) & 1);
      const setup = open.reduce((sum, site) => sum + site[2], 0);
      if (open.length < least || open.length > most || setup + (set & 1 ? 0 : closing) > budget)
        continue;
      const reachOf = (x, y) =>
        open.reduce((sum, site) => sum + weigh(Math.abs(site[0] - x) + Math.abs(site[1] - y)), 0);
      const won = points.reduce((sum, [x, y, demand]) => sum + demand * height(reachOf(x, y)), 0);
      best = Math.max(best, won - rent * setup);
    }
    const { problem } = (await compileText(text, { problemOnly: true })).scenario;
    const bounds = [];
    const { status, plan } = await play(
      await chooseEngine(problem, 1, undefined, "mip"),
      problem,
      { effort: 3000, gap: 0, seed: 1 },
      { onProgress: ({ bound }) => bounds.push(bound ?? -Infinity) },
    );
    expect(status).toBe("optimal");
    expect(-plan.cost).toBeCloseTo(best, 7);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(-best + 1e-7);
  },
);
