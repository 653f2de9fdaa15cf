// A guess about a distance table that may change the plan is said aloud.
import { expect, test } from "vitest";
import { readDistances, readPoints } from "../data/support.ts";
import { BASE, codesOf, compileText } from "./support.ts";

const found = async (roads, { towns, yards, more = "" } = {}) => {
  const data = Object.fromEntries(
    Object.entries({ distances: roads, points: towns, sites: yards }).filter(([, text]) => text),
  );
  const files = Object.keys(data).map((block) => `${block}.file = "${block}"\n`);
  const { diagnostics } = await compileText(`${files.join("")}depots.count = 1\n${more}`, { data });
  return diagnostics.map(({ code, message }) => `${code}: ${message}`).join("\n");
};

test.each([
  ["snap_distance,duration", "duration", []],
  ["source_distance,destination_distance,Drive time", "Drive time", []],
  ["Road distance (km),minutes", "Road distance (km)", []],
  ["Distance to customer,minutes", "Distance to customer", []],
  ["Walking distance", "Walking distance", []],
  ["walk_distance,duration", "walk_distance", ["assumed-columns"]],
  ["snap_distance", "snap_distance", ["assumed-columns"]],
  ["walk_distance,trip", "walk_distance", ["assumed-columns"]],
])("among %s, the distance is %s", async (headers, distance, expected) => {
  const { value, codes } = await readDistances(
    `source_id,destination_id,${headers}\nA,B,${headers.replace(/[^,]+/g, "5")}\n`,
  );
  expect([value.columns.distance, codes]).toEqual([distance, expected]);
});

test.each([
  "34,12,56,4\n9,41,27,66\n33,61,8,77\n",
  "34,12\n9,41\n33,61\n",
  "3.5,1.5,5\n9.5,4.5,2\n",
  "0,1,2,3\n34,12,56,4\n9,41,27,66\n",
  "S1,S2,S3\n34,12,56\n9,41,27\n",
  "North,South\n3.5,12\n9.5,41\n",
])("a matrix without labels is asked about: %j", async (content) => {
  expect((await readDistances(content)).first.message).toContain("without labels");
});

test.each(["0,1,2,3\n1,12,56,4\n2,41,27,66\n", "zip,A,B,C\n20095,12,56,4\n10115,41,27,66\n"])(
  "numbers may label a matrix's rows: %j",
  async (content) => {
    expect([...(await readDistances(content)).value.distance]).toEqual([12, 56, 4, 41, 27, 66]);
  },
);

test.each([
  "town;Lat, Lng;orders\nAsh;48,14 11,58;9\n",
  "town\tLat, Lng\torders\nAsh\t48.14, 11.58\t9\n",
  "town,lat,lng,orders,a;b\nAsh,48.14,11.58,9,c;d\n",
])("a separator inside a header does not split %j", async (content) => {
  expect((await readPoints(content, { coordinates: "lonlat" })).rows).toEqual([
    ["Ash", 11.58, 48.14, 9],
  ]);
});

const THREE = "x,y\n0,0\n4,0\n9,0\n";

test.each([
  [",0,1,2\nA,2,4,9\nB,5,3,1\n", { towns: THREE }, "counts its points from 0"],
  [
    ",1,2,3\nA,2,4,9\nB,5,3,1\n",
    { towns: "id,x,y\n0,0,0\n1,4,0\n2,9,0\n" },
    "counts its points from 1",
  ],
  ["site,point,km\n0,A,2\n2,A,4\n5,A,1\n", { yards: THREE }, "`sites` has no names"],
  [
    "from,to,km\n0,1,2\n1,2,4\n",
    { towns: THREE, more: "distances.network = true" },
    "counts its points from 0",
  ],
  [
    "from,to,km\n1,1,2\n1,2,4\n1,3,5\n2,1,4\n2,2,7\n2,3,1\n",
    { towns: "x,y\n1,1\n7,2\n", yards: THREE },
    "reversed-table",
  ],
])("numbers that do not fit are named: %#", async (roads, lists, words) => {
  expect(await found(roads, lists)).toContain(words);
});

test("two spellings of a place that only the table names get a warning", async () => {
  expect(await found("site,point,km\nNorth,A,1\nNORTH,B,2\n")).toContain("taken for two places");
});

test("a row that no plan can use is named, unless the table is of all places to all", async () => {
  const lists = { towns: "name\nA\nB\n", yards: "name\nN\nS\n" };
  const rows = "site,point,km\nN,A,1\nN,B,2\nS,A,3\nS,B,4\nN,S,5\n";
  expect(await found(rows, lists)).toBe("unused-distances: 1 row is not used: from `N` to `S`");
  expect(await found(`${rows}A,B,6\n`, { ...lists, more: "distances.symmetric = true" })).toBe("");
});

test.each([
  [",A,B\nA,9999,70000\nB,70000,9999\n", "9999 from `A` to `A` looks like a stand-in"],
  [",A,B\nN,2147483647,7\nS,5,3\n", "2147483647 from `N` to `A` looks like a stand-in"],
  [",A,B\nN,1000000,7\nS,5,3\n", "1000000 from `N` to `A` looks like a stand-in"],
  [",A,B\nN,0,0\nS,5,3\n", "`N` is at distance 0 from everything"],
  [",A,B\nN,0,4\nS,0,3\n", "`A` is at distance 0 from everything"],
  [",A,B\nA,500,7\nB,7,500\n", "500 from `A` to `A` looks like a stand-in"],
  [",A,B\nN,9999,8000\nS,0,10000\n", /^$/],
])("a stand-in for no route gets a warning: %j", async (roads, words) => {
  const said = await found(roads, { more: "distances.rows = sites" });
  expect(said).toMatch(words);
});

test.each([
  ["", ["unused-setting"]],
  ["costs.transport = per_demand", []],
  ["depots.max_load = 50", []],
  ["costs.operating.linear = 2", []],
  ["costs.unserved = 9", []],
])("`points.scale` beside %j brings %j", async (more, codes) => {
  expect(await codesOf(`${BASE}points.scale = 2\n${more}\n`)).toEqual(codes);
});
