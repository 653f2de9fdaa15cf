// Ordinary inputs that once gave a wrong plan in silence, or were refused, with their right values.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileText, solveProblem } from "../../src/core/index.ts";

async function outcomeOf(fault, set = {}) {
  const folder = join(import.meta.dirname, "fixtures/faults", fault);
  const files = Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
  const { problem, diagnostics } = await compileText(String(files["case.clap"]), { files, set });
  const plan = problem && (await solveProblem(problem)).plan;
  return {
    codes: diagnostics.map(({ code }) => code),
    message: diagnostics[0]?.message,
    cost: plan?.cost,
    open: plan?.depots.map((depot) => depot.existing ?? depot.site ?? depot.point).sort(),
  };
}

test("a table that lists each pair once is symmetric, unless the scenario says otherwise", async () => {
  const right = { cost: 14, open: ["Cedar"] };
  const withSetting = (value) =>
    outcomeOf("distances-half-table", { "distances.symmetric": value });
  expect(await outcomeOf("distances-half-table")).toMatchObject({
    ...right,
    codes: ["assumed-symmetric"],
  });
  expect(await withSetting(true)).toMatchObject({ ...right, codes: [] });
  expect(await withSetting(false)).toMatchObject({ cost: 904, open: ["Ash"] });
});

test("a place is at distance 0 from itself", async () => {
  expect(await outcomeOf("distances-no-self-rows")).toMatchObject({ cost: 4, codes: [] });
  expect(await outcomeOf("distances-no-self-rows", { "depots.count": 1 })).toMatchObject({
    cost: 13,
  });
});

test("places need no positions when a table gives the distances", async () => {
  expect(await outcomeOf("distances-without-positions")).toMatchObject({
    cost: 18,
    open: ["North", "South"],
    codes: [],
  });
});

test("an empty cell is a pair with no route", async () => {
  expect(await outcomeOf("unreachable-pair")).toMatchObject({
    cost: 8,
    codes: ["no-route"],
    message: "1 pair has no route: from `North` to `Cedar`",
  });
});

test("a square matrix is read, with postcodes for labels too", async () => {
  expect(await outcomeOf("wide-matrix")).toMatchObject({ cost: 9, open: ["Birch"], codes: [] });
  const zips = { "points.file": "zips.csv", "distances.file": "zip-roads.csv" };
  expect(await outcomeOf("wide-matrix", zips)).toMatchObject({ cost: 17, codes: [] });
});

test("a site that repeats an existing depot gets a warning", async () => {
  expect(await outcomeOf("existing-also-a-site")).toMatchObject({
    codes: ["repeated-depot"],
    message: "the site `Old` has the name and position of the existing depot `Old`",
  });
});

test("two files in different systems are refused on a plane, and reprojected under lonlat", async () => {
  const { codes, message } = await outcomeOf("mixed-crs");
  expect(codes).toEqual(["mixed-systems"]);
  expect(message).toMatch(/EPSG:27700.*(CRS84|4326)/);
  const { cost, open } = await outcomeOf("mixed-crs", { "map.coordinates": "lonlat" });
  expect(open).toEqual(["West"]);
  expect(cost).toBeCloseTo(2.295, 1);
});

test("Web Mercator gets a warning on a plane, and true distances under lonlat", async () => {
  expect((await outcomeOf("web-mercator")).codes).toEqual(["web-mercator"]);
  const { cost, codes } = await outcomeOf("web-mercator", { "map.coordinates": "lonlat" });
  expect([cost, codes]).toEqual([expect.closeTo(10, 1), []]);
});

test.each(["zero.csv", "swapped.csv"])("the stray row of %s is named", async (file) => {
  const { codes, message } = await outcomeOf("stray-point", { "points.file": file });
  expect([codes, message]).toEqual([["far-off-place"], expect.stringContaining("`Hazel`")]);
});

const table = (file, more) => ({ "distances.file": file, ...more });
const SKIPPED = ["skipped-row", "skipped-row", "skipped-row"];
const UNLABELLED = { "distances.layout": "matrix", "distances.header": false };

test.each([
  ["arcgis-od-lines", {}, "South", 487.5, []],
  ["arcgis-od-lines", table("nulls.csv"), "South", 325, ["no-route"]],
  ["arcgis-od-lines", table("total-cost.csv"), "South", 325, []],
  ["clock-time-matrix", {}, "South", 325, ["times-as-minutes"]],
  ["dbase-code-page", {}, "Köln", 10, []],
  ["direct-rows-dropped", {}, "Hub", 65, ["unused-distances"]],
  ["elapsed-minutes", {}, "South", 113, ["times-as-minutes"]],
  ["index-from-zero", { "sites.columns.name": 1 }, "1", 325, []],
  ["merged-origins", {}, "South", 325, []],
  ["merged-origins", table("captions.xlsx"), "South", 325, []],
  ["merged-site-terms", {}, "South", 625, []],
  ["numbered-table-reversed", {}, "2", 325, ["reversed-table"]],
  ["numbered-table-reversed", { "distances.rows": "points" }, "2", 325, []],
  ["polar-shapefile", {}, "Sisimiut", 313.98, []],
  ["separator-in-header", {}, "Ash", 272.2415, []],
  ["shapefile-hole", {}, undefined, 0.2, []],
  ["snap-distance-column", {}, "South", 19_500, []],
  ["subtotals-take-names", {}, "Cedar", 205, SKIPPED],
  ["unlabelled-oblong-matrix", UNLABELLED, "1", 154.4, ["guessed-matrix-rows"]],
  [
    "unlabelled-oblong-matrix",
    table("numbered.csv", { "distances.header": true }),
    "0",
    154.4,
    ["guessed-matrix-rows"],
  ],
])("%s with %j opens %s at %d", async (fault, set, depot, cost, codes) => {
  const outcome = await outcomeOf(fault, set);
  expect(outcome).toMatchObject({ cost: expect.closeTo(cost, 2), codes, open: [depot] });
});

test.each([
  ["index-from-zero", {}, "counts its sites from 0, and `sites` from 1"],
  ["unlabelled-oblong-matrix", { "distances.rows": "points" }, "without labels"],
  ["unlabelled-oblong-matrix", table("numbered.csv"), "without labels"],
])("%s with %j is asked about", async (fault, set, words) => {
  expect(await outcomeOf(fault, set)).toMatchObject({
    cost: undefined,
    message: expect.stringContaining(words),
  });
});
