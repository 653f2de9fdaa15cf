import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileText, solveProblem } from "../../src/core/index.ts";
import { ROOT } from "../support/clap.ts";

// Each optimum is that of the textbook model, written apart from clap and solved with SciPy's `milp`
// or by enumeration.
const OPTIMA = {
  "any-one-fire": 22_842.892447,
  "busy-ambulances": -828_267.264,
  "capacity-steps": 400_582.962,
  "carbon-cap": 22_661.070727,
  clinics: 638_898,
  "close-a-depot": 472_934.6711,
  "cold-rooms": 22_814.763897,
  "coverage-curve": 845_471,
  "fire-stations": 29,
  helicopters: 54.39651287,
  "house-rules": 390_270.7352,
  "locker-years": 193_366.658521,
  "parcel-lockers": 1_060.537822,
  "plants-and-warehouses": 825_365.7355,
  "rival-shops": -17_388.959386,
  "safety-stock": 28_356.742237,
  "service-level": 3_415_845.43,
  "three-futures": 23_149.355549,
  truckloads: 21_283.161078,
  "valley-roads": 95_630,
};

// These have tours, and so no proof. Each cost is the least that long searches with several seeds found.
const WITH_TOURS = { "city-tours": 29.524, "valley-vans": 303.8 };

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const files = Object.fromEntries(
  [
    "scenarios/thuringia.csv",
    ...["valley-roads", "shops", "yards"].map((name) => `scenarios/gallery/${name}.csv`),
  ].map((path) => [path, read(path)]),
);

test.each(Object.entries(OPTIMA))("%s is solved and proven at %d", async (study, optimum) => {
  const name = `scenarios/gallery/${study}.clap`;
  const { problem, diagnostics } = await compileText(read(name), { files, name });
  expect(diagnostics).toEqual([]);
  const { status, plan } = await solveProblem(problem);
  expect([status, plan.cost / optimum]).toEqual(["optimal", expect.closeTo(1, 8)]);
});

test.each(Object.entries(WITH_TOURS))(
  "in %s, tours change the depots and cost about %d",
  async (study, best) => {
    const name = `scenarios/gallery/${study}.clap`;
    const { problem, diagnostics } = await compileText(`${read(name)}solver.effort = 1200`, {
      files,
      name,
    });
    expect(diagnostics).toEqual([]);
    const { plan, without_tours: other } = await solveProblem(problem);
    expect(plan.cost).toBeLessThan(1.01 * best);
    expect(other.cost).toBeGreaterThan(plan.cost);
    const places = ({ depots }) => depots.map(({ x, y }) => [x, y]);
    expect(places(other)).not.toEqual(places(plan));
  },
);

test("every study has its optimum here, and its row in the gallery's page", () => {
  const studies = readdirSync(join(ROOT, "scenarios/gallery")).filter((name) =>
    name.endsWith(".clap"),
  );
  expect(studies.map((name) => name.replace(".clap", "")).sort()).toEqual(
    Object.keys({ ...OPTIMA, ...WITH_TOURS }).sort(),
  );
  const page = read("docs/how-to/gallery.md");
  expect(studies.filter((name) => !page.includes(`(../../scenarios/gallery/${name})`))).toEqual([]);
});
