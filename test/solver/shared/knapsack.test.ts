import { expect, test } from "vitest";
import { Random } from "../../../src/model/random.ts";
import { Knapsack } from "../../../src/solver/shared/knapsack.ts";

test("its choice of whole items is the best of all subsets", () => {
  const random = new Random(1);
  for (let run = 0; run < 2000; run++) {
    const items = Array.from({ length: 1 + random.below(8) }, () => [
      random.below(21) - 14,
      (1 + random.below(12)) / 2,
    ]);
    const price = random.below(5) - 2;
    const least = random.below(2) * random.below(14);
    const most = random.below(4) === 0 ? Infinity : least + random.below(12);
    const valueOf = (chosen) => {
      const load = chosen.reduce((sum, [, weight]) => sum + weight, 0);
      return load < least || load > most
        ? Infinity
        : chosen.reduce((sum, [value]) => sum + value, price * load);
    };
    const subsets = Array.from({ length: 2 ** items.length }, (_, bits) =>
      items.filter((_item, at) => (bits >> at) & 1),
    );
    const best = Math.min(...subsets.map(valueOf));

    const knapsack = new Knapsack(items.length);
    items.forEach(([value, weight], id) => knapsack.add(id, value, weight));
    const relaxed = knapsack.fill(price, least - 1e-11, most + 1e-11);
    const value =
      relaxed === Infinity
        ? relaxed
        : knapsack.makeWhole(relaxed, price, least - 1e-11, most + 1e-11);
    expect(value).toBeCloseTo(best, 8);
    if (best === Infinity) continue;
    const chosen = Array.from(
      knapsack.order.subarray(0, knapsack.taken),
      (at) => items[knapsack.ids[at]],
    );
    expect(valueOf(chosen)).toBe(best);
  }
});
