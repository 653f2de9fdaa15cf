import { expect, test } from "vitest";
import { Random } from "../../../../src/model/random.ts";
import { assignNearest } from "../../../../src/solver/engines/search/uncapacitated/alternate.ts";
import { NearestTwo } from "../../../../src/solver/engines/search/uncapacitated/nearest-two.ts";
import { wholeInstance } from "../../../../src/solver/engines/search/lane.ts";
import { scored } from "../../../../src/solver/engines/search/solution.ts";
import { gridOf, problemOf } from "../../../support/problems.ts";
import { scattered } from "../../support.ts";

const MAPS = [
  { distance: "manhattan", grid: gridOf([[1, 4]]) },
  { distance: "euclidean", rounding: "nearest", detour: 1.3 },
  { distance: "great_circle", coordinates: "lonlat" },
];

function plainCost(instance, facilities) {
  const trips = Array.from(instance.point, (i) =>
    Math.min(...facilities.map((facility) => instance.serve(facility, i))),
  );
  return [...trips, ...facilities.map(({ setup }) => setup)].reduce((a, b) => a + b);
}

test.each(MAPS)("each $distance move changes the cost by what was foretold", (map) => {
  const instance = wholeInstance(
    problemOf(scattered(80), { map, costs: { transport: "per_demand" } }),
  );
  const random = new Random(2);
  const anywhere = () => instance.space.facilityAt(10 * random.uniform(), 10 * random.uniform());
  const state = new NearestTwo(instance, [anywhere()]);
  for (let step = 0; step < 300; step++) {
    const before = plainCost(instance, state.facilities);
    const facility = anywhere();
    const depot = random.below(state.facilities.length);
    state.survey(facility);
    let foretold = state.openingChange;
    if (step % 2 === 0) {
      foretold += state.closingChange;
      state.move(state.bestToClose, facility);
    } else if (random.below(12) >= state.facilities.length - 1) state.open(facility);
    else {
      foretold = state.changeOnClosing(depot);
      state.close(depot);
    }
    expect(plainCost(instance, state.facilities)).toBeCloseTo(before + foretold, 6);
    expect(scored(instance, state).cost).toBeCloseTo(before + foretold, 6);
  }
});

test.each(MAPS)("skipping far depots loses no $distance point its nearest", (map) => {
  const instance = wholeInstance(problemOf(scattered(300), { map }));
  const facilities = scattered(25, 2).map(([x, y]) => instance.space.facilityAt(x, y));
  const solution = { facilities, owner: instance.point.map((i) => i % facilities.length) };
  assignNearest(instance, solution);
  expect(scored(instance, solution).cost).toBeCloseTo(plainCost(instance, facilities), 6);
});
