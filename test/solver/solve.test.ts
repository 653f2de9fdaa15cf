import { describe, expect, onTestFinished, test, vi } from "vitest";
import { distancesFrom } from "../../src/model/distance.ts";
import { scorePlan } from "../../src/model/score.ts";
import { finishingSeconds } from "../../src/solver/shared/schedule.ts";
import { whyNoneFound } from "../../src/solver/explain/none-found.ts";
import { solverThreads } from "../../src/runtime/highs-thread.ts";
import { gridOf, problemOf, sitesOf } from "../support/problems.ts";
import { demandOf, scattered, solved } from "./support.ts";

const EUCLIDEAN = { distance: "euclidean" };
const count = (depots) => ({ min: depots, max: depots });

describe("work is counted", () => {
  const rows = scattered(400);
  const depots = { ...count(20), placement: "points", maxLoad: Math.ceil(demandOf(rows) / 19) };
  const problem = problemOf(rows, { map: EUCLIDEAN, depots });

  test("threads change nothing, and start only for long rounds", async () => {
    const started = vi.fn();
    process.on("worker", started);
    onTestFinished(() => void process.off("worker", started));
    const alone = await solved(problem, { effort: 700 });
    await solved(problem, { effort: 20 }, { threads: solverThreads(3) });
    expect(started).not.toHaveBeenCalled();
    expect(await solved(problem, { effort: 700 }, { threads: solverThreads(3) })).toEqual(alone);
    expect(started).toHaveBeenCalled();
  });

  test("the effort of a stopped search gives its outcome again", async () => {
    const stop = new AbortController();
    const onProgress = ({ effort }) => effort > 20 && setImmediate(() => stop.abort());
    const stopped = await solved(problem, {}, { signal: stop.signal, onProgress });
    expect(stopped.stopped).toBe(true);
    expect(await solved(problem, { effort: stopped.effort })).toEqual({
      ...stopped,
      stopped: false,
    });
  });

  test("the shortest time limit still gives a plan", async () => {
    const { plan, stopped } = await solved(problem, {}, { timeLimit: 1e-9 });
    expect([plan.feasible, stopped]).toEqual([true, true]);
  });

  test("a time limit leaves room to write a large plan", async () => {
    const clock = vi.spyOn(performance, "now").mockReturnValue(0);
    const lastMoment = 1000 * (60 - finishingSeconds(problem.points.names.length, 0));
    let rounds = 0;
    const onProgress = () => ++rounds === 2 && clock.mockReturnValue(lastMoment);
    const { stopped } = await solved(problem, {}, { timeLimit: 60, onProgress });
    clock.mockRestore();
    expect([stopped, rounds]).toEqual([true, 2]);
  });

  test("another seed searches differently", async () => {
    const [one, other] = await Promise.all(
      [1, 2].map((seed) => solved(problem, { effort: 1, seed })),
    );
    expect(one.plan.cost).not.toBe(other.plan.cost);
  });

  test("a wanted gap ends the search once it is proven, and the cost never rises", async () => {
    const seen = [];
    const onProgress = (progress) => seen.push(progress);
    const easy = problemOf(scattered(150), { depots: { ...count(12), placement: "points" } });
    await solved(easy, { gap: 0.2 }, { onProgress });
    expect(seen.map(({ gap }) => gap !== null && gap <= 0.2).indexOf(true)).toBe(seen.length - 1);
    const costs = seen.map(({ cost }) => cost);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  });
});

test("twenty-five clear clusters each get one depot", async () => {
  const corners = [
    [-1, 0],
    [1, 0],
    [0, 1],
    [0, -1],
  ];
  const rows = Array.from({ length: 100 }, (_, i) => {
    const [dx, dy] = corners[i % 4];
    return [1 + 2 * ((i >> 2) % 5) + dx / 10, 1 + 2 * Math.floor(i / 20) + dy / 10];
  });
  const problem = problemOf(rows, {
    map: { ...EUCLIDEAN, grid: gridOf([[1]]) },
    depots: { max: 100 },
  });
  const { plan } = await solved(problem, { effort: 40 });
  expect(plan.cost).toBeCloseTo(25 * 1.4, 9);
});

test("a depot that would serve nobody is not built, though it is free", async () => {
  const { plan } = await solved(problemOf([[1, 1]], { depots: { max: 3 } }));
  expect(plan.depots).toHaveLength(1);
});

test("where loads do not matter, every point ends at its nearest depot", async () => {
  const problem = problemOf(scattered(2000), { map: EUCLIDEAN, depots: count(150) });
  const { plan } = await solved(problem, { effort: 30 });
  const rulers = plan.depots.map((depot) => distancesFrom(problem, depot));
  const strays = plan.depots.flatMap(({ points }, own) =>
    points.filter((point) => rulers.some((ruler) => ruler(point) < rulers[own](point))),
  );
  expect(strays).toEqual([]);
});

describe("a feasible plan comes early", () => {
  const rows = scattered(3000);
  const share = demandOf(rows) / 60;
  const few = scattered(300);
  const cases = {
    "little room, with crowded points": problemOf(rows, {
      map: EUCLIDEAN,
      depots: { ...count(60), maxLoad: 1.03 * share },
    }),
    "a high minimum load": problemOf(rows, {
      map: EUCLIDEAN,
      depots: { ...count(60), minLoad: 0.95 * share },
    }),
    "loads that must be equal": problemOf(
      few.map(([x, y]) => [x, y]),
      { map: EUCLIDEAN, depots: { ...count(10), minLoad: 30, maxLoad: 30 } },
    ),
    "a few large sites among small ones": problemOf(few, {
      sites: sitesOf(
        scattered(40, 3).map(([x, y], k) => [x, y, 1, k % 8 === 0 ? demandOf(few) / 4.5 : 10]),
      ),
      depots: { max: 5, placement: "sites" },
    }),
    "every limit at once, on a sphere with a lake": problemOf(few, {
      map: {
        coordinates: "lonlat",
        distance: "great_circle",
        rounding: "nearest",
        detour: 1.2,
        grid: gridOf([
          [1, 2, 1],
          [3, "X", 1],
          [2, 2, 1],
        ]),
      },
      existing: sitesOf([[9, 9, undefined, 100]], "e"),
      depots: { max: 10, minLoad: 40, maxLoad: 300, maxDistance: 420 },
      costs: { transport: "per_demand", operating: { cubic: 1e-4, quadratic: -0.01, linear: 2 } },
    }),
    "far more depots than points": problemOf(scattered(5), { map: EUCLIDEAN, depots: count(200) }),
  };
  test.each(Object.entries(cases))("%s", async (_, problem) => {
    const { plan } = await solved(problem, { effort: 60 });
    expect(scorePlan(problem, plan)).toMatchObject({ feasible: true, cost: plan.cost });
  });
});

test("without a plan or a proof, the reasons say how near the search came", () => {
  const problem = problemOf(
    [
      [0, 0, 6],
      [4, 0, 6],
    ],
    { depots: { maxLoad: 10, maxDistance: 3 } },
  );
  const nearest = scorePlan(problem, { depots: [{ x: 0, y: 0, points: [0, 1] }] });
  expect(whyNoneFound(problem, nearest)).toEqual([
    "The closest plan overloads 1 depot: the worst carries 12 against a limit of 10.",
    "The closest plan leaves 1 point out of reach: `p2` is 4 from its depot against a limit of 3.",
    "A plan may still exist: raise `solver.effort`, or loosen a limit.",
  ]);
});

test.each([
  ["free loads", {}],
  ["load limits", { placement: "points", minLoad: 2, maxLoad: 20 }],
])("with very many depots and %s, the first round gives a plan", async (_, rules) => {
  const problem = problemOf(scattered(20_000), { depots: { ...count(8500), ...rules } });
  const { plan } = await solved(problem, { effort: 1 });
  expect([plan.feasible, plan.depots.length]).toEqual([true, 8500]);
});
