import { expect, test } from "vitest";
import { compileText, rendered } from "../compiler/support.ts";
import { collection, raw, workbook } from "./support.ts";

const POINTS = 'points.file = "data"\ndepots.max = 1\n';
const TWO_POINTS = "points {\n name x y\n a 1 1\n b 2 3\n}\ndepots.max = 1\n";
const DISTANCES = `${TWO_POINTS}depots.placement = points\ndistances.file = "data"\n`;
const LONLAT = `map.coordinates = lonlat\n${POINTS}`;
const PAIRS = "site,point,distance\na,a,0\na,b,2\nb,a,2\n";
const folder = (name) =>
  `<Folder><name>${name}</name><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></Folder>`;
const inSystem = (crs) => `${LONLAT}points.crs = ${JSON.stringify(crs)}\n`;
const sheet = (name, more) => ({
  name,
  rows: [
    ["x", "y"],
    [1, 2],
    [3, 5],
  ],
  ...more,
});

/** For each code, a data file and, unless it is `POINTS`, the scenario that reads it. */
const CASES = {
  "across-meridian": ["lon,lat\n178,-17\n-179,-16\n", `map.distance = euclidean\n${LONLAT}`],
  "ambiguous-column": ["x,y,Weight,Volume\n1,2,3,4\n"],
  "ambiguous-layer": [`<kml>${folder("North")}${folder("South")}</kml>`],
  "ambiguous-number": ["x;y;demand\n1;2;1.250\n"],
  "ambiguous-sheet": [workbook([sheet("North"), sheet("South")])],
  "ambiguous-total": ["name,x,y\nA,1,2\nB,4,3\nTotal,7,9\n"],
  "assumed-columns": ["A,1,2,5\nB,4,3,6\n"],
  "damaged-file": ["DIMENSION : 2\nNODE_COORD_SECTION\n1 5 6\n2 7"],
  "empty-value": ["x,y,demand\n1,2,\n"],
  "hidden-rows": [workbook([sheet("North", { hiddenRows: [3] })])],
  "missing-column": ["name,street,town\nA,High Street,Leeds\n"],
  "missing-name": ["name,x,y\nA,1,2\n,4,3\n"],
  "mixed-decimals": ["x;y\n1,5;2\n2.5;3\n"],
  "negative-value": ["x,y,demand\n1,2,-3\n"],
  "mixed-systems": ["WKT\nSRID=4326;POINT(1 2)\nSRID=3857;POINT(1 2)\n"],
  "mixed-units": ["x,y,demand\n1,2,$5\n4,3,€6\n"],
  "no-demand": ["x,y,Population\n1,2,300\n"],
  "no-header": ["48.1,11.5\n52.5,13.4\n", LONLAT],
  "no-rows": ["x,y\n"],
  "not-a-number": ["x,y,demand\n1,2,n/a\n"],
  "outside-system": ["x,y\n642300,5649300\n", inSystem("EPSG:27700")],
  "possible-header": ["0,1,2,3,4,5\n7,7,7,7,7,7\n", `${TWO_POINTS}map.grid.file = "data"\n`],
  "possible-total": ["x,y,demand\n1,1,1\n2,2,2\n3,3,3\n"],
  "projected-coordinates": [
    collection([[{ type: "Point", coordinates: [440_000, 4_470_000] }]]),
    LONLAT,
  ],
  "ragged-row": ["name,x,y\nA,1,2\nSmith, J,4,3\n"],
  "repeated-name": ["name,x,y\nSalem,1,2\nSalem,4,3\n"],
  "repeated-pair": [`${PAIRS}a,b,3\n`, DISTANCES],
  "skipped-row": ["name,x,y,demand\nA,1,2,5\nB,4,3,6\nTotal,,,11\n"],
  "times-as-minutes": ["site,point,time\na,b,1:30\nb,a,1:35\n", DISTANCES],
  "too-large": ["DIMENSION : 3000000\n"],
  "unclosed-quote": ['name,x,y\n"A,1,2\n'],
  "unknown-datum": ["x,y\n500000,5649300\n", inSystem("+proj=utm +zone=32 +ellps=bessel")],
  "unknown-encoding": [raw("name,x,y\n\xcc\xee\xf1\xea\xe2\xe0,1,2\n")],
  "unknown-format": ["%PDF-1.7"],
  "unknown-sheet": [workbook([sheet("North")]), `${POINTS}points.sheet = "East"\n`],
  "unknown-system": ["x,y\n1,2\n", inSystem("EPSG:1")],
  "unreadable-file": ["", POINTS.replace("data", "absent.csv")],
  "unsigned-degrees": ["Longitude W,Latitude\n122.4,37.7\n", LONLAT],
  "unused-column": ["x,y,Rent\n1,2,500\n", `${TWO_POINTS}sites.file = "data"\n`],
  "unused-distances": [`${PAIRS}a,c,3\n`, DISTANCES],
  "unusual-value": ["1,-9999\n", `${TWO_POINTS}map.grid.file = "data"\n`],
  "wrong-geometry": [collection([[null]])],
};

// `vitest -u` rewrites the messages.
test.each(Object.entries(CASES))(
  "%s gives its stored message and no other",
  async (code, [data, scenario = POINTS]) => {
    const { diagnostics } = await compileText(scenario, { data: { data } });
    expect(diagnostics).toMatchObject([
      { code, range: expect.anything(), help: expect.any(String) },
    ]);
    await expect(rendered(diagnostics)).toMatchFileSnapshot(`fixtures/${code}.txt`);
  },
);
