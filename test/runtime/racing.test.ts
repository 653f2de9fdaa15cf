import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/model/random.ts";
import { fewestRuns } from "../../src/model/tuning.ts";
import { criticalT, worseThanBest } from "../../src/results/statistics/friedman.ts";
import { iteratedRace } from "../../src/runtime/tuning/iterated-race.ts";
import { isInSpace } from "../../src/runtime/tuning/sampling.ts";

const SPACE = [
  { name: "x", min: -1, max: 3 },
  { name: "n", min: 10, max: 100, step: 1 },
  { name: "rule", values: ["a", "b", "c"] },
];

/** Races on a cost with noise, where instances also differ far more than configurations do. */
async function race(scoreOf, { space = SPACE, runs = 2000, seed = 1, start = {} } = {}) {
  const noise = new Random(seed, 7);
  const trials = [];
  const winner = await iteratedRace({ space, runs, seed, start }, async (step) => {
    trials.push(...step);
    return step.map(({ configuration, instance }) => {
      const { cost, feasible = true } = scoreOf(configuration);
      return { feasible, cost: cost + 0.02 * noise.uniform() + 100 * (instance % 7) };
    });
  });
  return { ...winner, trials };
}

const bowl = ({ x, n, rule }) => ({ cost: (x - 2) ** 2 + ((n - 30) / 20) ** 2 + +(rule !== "c") });

test.each([1, 2, 3])("it finds the floor of a noisy bowl, with seed %i", async (seed) => {
  expect(bowl((await race(bowl, { seed })).configuration).cost).toBeLessThan(0.01);
});

test("a cheap run that is infeasible loses", async () => {
  const { configuration } = await race(({ x }) => ({ cost: x, feasible: x >= 1 }));
  expect(configuration.x).toBeGreaterThanOrEqual(1);
  expect(configuration.x).toBeLessThan(1.1);
});

test("the scenario's own settings are raced, and win where nothing is better", async () => {
  const start = { x: 0.123456, n: 17, rule: "b" };
  const { configuration } = await race(({ x }) => ({ cost: +(x !== start.x) }), { start });
  expect(configuration).toEqual(start);
});

test("any space stays within its budget and its bounds, and repeats no run", async () => {
  const parameter = fc.oneof(
    fc.constantFrom({ values: [1] }, { values: [1, 2] }, { min: 0, max: 1, step: 0.3 }),
    fc.constantFrom({ min: 1e-7, max: 2e-7 }, { min: -5e6, max: 0.5 }, { min: 3, max: 4, step: 1 }),
  );
  const cases = fc.asyncProperty(
    fc.array(parameter, { maxLength: 5 }),
    fc.nat(300),
    async (ranges, more) => {
      const space = ranges.map((range, at) => ({ name: `p${at}`, ...range }));
      const runs = fewestRuns(space.length) + more;
      const found = await race(({ p0 = 0 }) => ({ cost: p0 % 1 }), { space, runs, seed: more });
      expect(found.trials).toHaveLength(found.runs);
      expect(found.runs).toBeLessThanOrEqual(runs);
      expect(found.instances).toBeGreaterThanOrEqual(5);
      expect(new Set(found.trials.map((trial) => JSON.stringify(trial))).size).toBe(found.runs);
      expect(found.trials.filter(({ configuration }) => !isInSpace(space, configuration))).toEqual(
        [],
      );
    },
  );
  await fc.assert(cases, { numRuns: 60 });
});

test("Conover's test drops what its formula does", () => {
  // Rank sums 8, 11 and 17. T = 7, and the margin is t(10) × √(2 × 6 × 12 × (1 − 7/12) / 10) = 5.46.
  // prettier-ignore
  const blocks = [[1, 2, 3], [1, 2, 3], [1, 2, 3], [2, 1, 3], [2, 1, 3], [1, 3, 2]];
  expect(worseThanBest(blocks)).toEqual([false, false, true]);
  expect(worseThanBest(blocks.slice(3))).toEqual([false, false, false]);
  const tabled = [2.776, 2.228, 1.984];
  [4, 10, 100].forEach((freedom, at) => expect(criticalT(freedom)).toBeCloseTo(tabled[at], 2));
});
