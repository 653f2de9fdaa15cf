import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { distances } from "../../src/api/distances.ts";
import { solve } from "../../src/api/solve.ts";
import { clap, folderWith } from "../support/clap.ts";
import { startClap, until } from "../support/processes.ts";
import { scenarioOf, serve } from "./support.ts";

// In the mocks' world a degree is 100 km, driven at 60 km/h eastwards and 30 km/h westwards. No road
// crosses latitude 48, and none lies north of 49.
function leg([fromLon, fromLat], [toLon, toLat]) {
  if (fromLat > 48 !== toLat > 48) return [null, null];
  const km = 100 * Math.abs(toLon - fromLon);
  return [km, km * (toLon > fromLon ? 60 : 120)];
}

const osrm =
  ({ limit = 10_000 } = {}) =>
  (url) => {
    const places = url.pathname
      .split("/")
      .at(-1)
      .split(";")
      .map((pair) => pair.split(",").map(Number));
    const [from, to] = ["sources", "destinations"].map((side) =>
      url.searchParams
        .get(side)
        .split(";")
        .map((index) => places[index]),
    );
    if (from.length * to.length > limit)
      return [400, { code: "TooBig", message: "Too many table coordinates" }];
    if (places.some(([, lat]) => lat > 49)) return [400, { code: "NoSegment" }];
    const table = (pick) => from.map((a) => to.map((b) => pick(leg(a, b))));
    return [
      200,
      {
        code: "Ok",
        distances: table(([km]) => km && km * 1000),
        durations: table(([, seconds]) => seconds),
        destinations: to.map(([lon, lat]) => ({ location: [lon, Math.round(lat * 10) / 10] })),
      },
    ];
  };

const valhalla =
  ({ limit = 2500, verbose = false, blindTo } = {}) =>
  ({ pathname }, body) => {
    const pair = ({ lon, lat }) => [lon, lat];
    const refuse = (code) => [400, { error_code: code, error: `error ${code}`, status_code: 400 }];
    if (pathname.endsWith("/locate")) {
      const edge = ({ lon, lat }) => ({
        correlated_lon: lon,
        correlated_lat: Math.round(lat * 10) / 10,
      });
      return [
        200,
        body.locations.map((place) => ({ edges: place.lat > 49 ? null : [edge(place)] })),
      ];
    }
    if (pathname.endsWith("/route")) {
      const [length, time] = leg(...body.locations.map(pair));
      return time === null ? refuse(442) : [200, { trip: { summary: { length, time } } }];
    }
    if (body.sources.length * body.targets.length > limit) return refuse(150);
    const legs = body.sources.map((a) =>
      body.targets.map((b) => (a.lon === blindTo ? [null, null] : leg(pair(a), pair(b)))),
    );
    if (legs.flat().every(([km]) => km === null)) return refuse(170);
    const table = (pick) => legs.map((row) => row.map(pick));
    const cells = verbose
      ? table(([distance, time]) => ({ distance, time }))
      : { distances: table(([km]) => km), durations: table(([, time]) => time) };
    return [200, { sources_to_targets: cells }];
  };

const POINTS = [
  ["Ost, am See", 9.3, 47],
  ["=West", 9.0, 47],
  ["Insel", 9.2, 48.5],
  ["Alm", 9.2, 47.02],
  ["Pol", 9, 80],
];
const SITES = [
  ["A", 9.1, 47],
  ["B", 9.2, 47],
];
const SOURCES =
  "sources {\n  name x y\n  Werk 8.9 47\n}\nexisting {\n  name x y\n  Alt 9.3 47\n}\n";
const TABLE = `site,point,km,minutes
Alt,"Ost, am See",0,0
Alt,'=West,30,60
Alt,Alm,10,20
Alt,Werk,40,40
A,"Ost, am See",20,20
A,'=West,10,20
A,Alm,10,10
A,Werk,20,20
B,"Ost, am See",10,10
B,'=West,20,40
B,Alm,0,0
B,Werk,30,30
`;

async function routed(scenario, options) {
  const path = join(folderWith({ "a.clap": scenario }), "a.clap");
  const warnings = [];
  const result = await distances(path, { ...options, onWarning: (found) => warnings.push(found) });
  return { ...result, path, warnings, table: readFileSync(result.out, "utf8") };
}

test.each([
  ["osrm", "as it comes", osrm()],
  ["osrm", "with a low limit", osrm({ limit: 2 })],
  ["valhalla", "as it comes", valhalla()],
  ["valhalla", "that is old, with a low limit", valhalla({ limit: 2, verbose: true })],
  ["valhalla", "that misses a row", valhalla({ blindTo: 9.1 })],
])("a server of %s %s gives the table", async (engine, _, answer) => {
  const { address } = await serve(answer);
  const { table, warnings, rows, unrouted, out } = await routed(
    scenarioOf(POINTS, SITES, SOURCES),
    { [engine]: address },
  );
  expect([table, rows, unrouted]).toEqual([TABLE, 12, 6]);
  expect(warnings.map(({ message }) => message)).toEqual([
    "1 place lies near no known road: `Pol`",
    "1 place lies over 500 m from a road: `Alm` (2.2 km)",
    "no route for 6 of 18 pairs",
  ]);
  expect(existsSync(`${out}.journal`)).toBe(false);
});

test("the printed lines make the scenario use the table, which may be named before it exists", async () => {
  const { address } = await serve(osrm());
  const scenario = scenarioOf(POINTS.slice(0, 2).concat([["Mitte", 9.1, 47]]));
  const cwd = folderWith({ "a.clap": scenario });
  const first = await startClap(["distances", "a.clap", "--osrm", address], { cwd }).ended;
  expect(first.stderr).toContain("© OpenStreetMap contributors");
  const named = folderWith({ "a.clap": scenario + first.stdout });
  for (let again = 0; again < 2; again++) {
    expect(
      (await startClap(["distances", "a.clap", "--osrm", address], { cwd: named }).ended).status,
    ).toBe(0);
  }
  const { stdout, stderr } = clap(["solve", "a.clap", "--out", "-"], { cwd: named });
  expect(stderr).not.toContain("warning");
  // From the west all is driven eastwards: 0 + 10 + 30 minutes, as against 20 + 0 + 20 from the middle.
  expect(stdout).toContain("  cost: 40\n");
});

const MANY = Array.from({ length: 450 }, (_, k) => [`p${k}`, 9 + k / 1000, 47]);

test("Ctrl-C keeps the finished batches, even after a line that was cut short", async () => {
  let tables = 0;
  let holding = true;
  const { address, requests } = await serve((url) => {
    const isTable = url.searchParams.get("sources") !== "0";
    return isTable && ++tables > 3 && holding ? new Promise(() => {}) : osrm()(url);
  });
  const cwd = folderWith({ "a.clap": scenarioOf(MANY, SITES) });
  const args = ["distances", "a.clap", "--osrm", address];
  const stopped = startClap(args, { cwd });
  await until(() => tables === 5);
  const { status, stderr } = await stopped.stop("SIGINT");
  expect([status, existsSync(join(cwd, "a.distances.csv"))]).toEqual([130, false]);
  expect(stderr).toContain("error[interrupted]");

  appendFileSync(join(cwd, "a.distances.csv.journal"), "0123abcd [[[1,");
  holding = false;
  requests.length = 0;
  expect((await startClap(args, { cwd }).ended).status).toBe(0);
  expect(requests).toHaveLength(2);
  const whole = await routed(scenarioOf(MANY, SITES), { osrm: address });
  expect(readFileSync(join(cwd, "a.distances.csv"), "utf8")).toBe(whole.table);
});

test("a busy server is asked again, with the login and key of its address", async () => {
  const troubles = [429, 503, "drop"];
  const { address, requests } = await serve((url, body, request) => {
    const trouble = troubles.shift();
    if (trouble === "drop") request.socket.destroy();
    return trouble ? [Number(trouble) || 200, ""] : valhalla()(url, body);
  });
  const full = `${address.replace("//", "//ann:s%C3%A9cret@")}/routing/?key=k1`;
  const { rows } = await routed(scenarioOf(POINTS.slice(0, 2), SITES), {
    valhalla: full,
    profile: "foot",
  });
  const { url, body, headers } = requests.at(-1);
  expect([rows, url.pathname, url.search, body.costing]).toEqual([
    4,
    "/routing/sources_to_targets",
    "?key=k1",
    "pedestrian",
  ]);
  expect(headers.authorization).toBe(`Basic ${Buffer.from("ann:sécret").toString("base64")}`);
});

test.each([
  [true, TABLE, []],
  [false, TABLE.replace("A,Alm,10,10\n", ""), ["negative-route"]],
])(
  "OSRM's negative cell is routed alone, where that is %s to be had",
  async (hasRoutes, right, codes) => {
    const { address } = await serve((url) => {
      if (url.pathname.startsWith("/route/"))
        return hasRoutes ? [200, { routes: [{ distance: 10_000, duration: 600 }] }] : [404, ""];
      const [status, body] = osrm()(url);
      if (body.distances?.length === 3 && body.distances[1].length === 4)
        body.distances[1][3] = -86.8;
      return [status, body];
    });
    const found = await routed(scenarioOf(POINTS, SITES, SOURCES), { osrm: address });
    expect([found.table, found.unrouted, found.withheld]).toEqual([right, 6, codes.length]);
    expect(found.warnings.slice(2, -1).map(({ code }) => code)).toEqual(codes);
  },
);

test("OSRM's hanging up on a long address halves the request, but a single hang-up does not", async () => {
  const scenario = scenarioOf(MANY.slice(0, 60), SITES);
  const hangingUp = (test) =>
    serve((url, _, request) =>
      test(request) ? (request.socket.destroy(), [200, ""]) : osrm()(url),
    );
  let count = 0;
  const once = await hangingUp(() => ++count === 2);
  const whole = await routed(scenario, { osrm: once.address });
  expect([whole.rows, once.requests.length]).toEqual([120, 4]);
  const short = await hangingUp(({ url }) => url.length > 500);
  expect((await routed(scenario, { osrm: short.address })).table).toBe(whole.table);
});

test.each([
  ["states its limits", 15, true, 594, 45],
  ["does not state them", 15, false, 594, 70],
  ["routes any pair singly", Infinity, true, 900, 350],
])(
  "a Valhalla that refuses far pairs, and %s, loses no other",
  async (_, routeKm, states, rows, most) => {
    // 0.016° is 1.21 km here, so places up to 12 steps apart are within 15 km.
    const line = (prefix) => Array.from({ length: 30 }, (_, k) => [prefix + k, 9 + 0.016 * k, 47]);
    const { address, requests } = await serve((url, body) => {
      const isRoute = url.pathname === "/route";
      const km = isRoute ? routeKm : 15;
      const [from, to] = isRoute ? [body.locations, body.locations] : [body.sources, body.targets];
      const isFar = from?.some((a) => to.some((b) => 75.9 * Math.abs(a.lon - b.lon) > km));
      const error = `Path distance exceeds the max distance limit${states ? `: ${1000 * km} meters` : ""}`;
      return isFar ? [400, { error_code: 154, error }] : valhalla()(url, body);
    });
    const found = await routed(scenarioOf(line("p"), line("s")), { valhalla: address });
    expect([found.rows, found.unrouted, found.withheld]).toEqual([rows, 0, 900 - rows]);
    const limit = `the server's limit on distance${states ? " (15 km)" : ""}`;
    expect(found.warnings.map(({ message }) => message)).toEqual([
      `some pairs are past ${limit} for tables, so they are asked for one at a time`,
      ...(rows < 900 ? [`${900 - rows} pairs are past ${limit}, and left out`] : []),
    ]);
    expect(requests.length).toBeLessThan(most);
  },
);

test.each([
  ["osrm", [200, "<html>"], "is not one of OSRM's"],
  [
    "osrm",
    [400, { code: "InvalidQuery", message: "Query string malformed" }],
    "Query string malformed",
  ],
  ["osrm", [200, { code: "Ok", durations: [[1]] }], "gives no distances"],
  ["osrm", [200, { code: "Ok", durations: [[1]], distances: [[1]] }], "is not one of OSRM's"],
  ["osrm", [400, { code: "TooBig" }], "even one pair too large"],
  ["osrm", [302, "", { location: "/elsewhere" }], "HTTP 302"],
  ["valhalla", [200, { code: "Ok" }], "is not one of Valhalla's"],
  [
    "valhalla",
    [400, { error_code: 125, error: "No costing method found" }],
    "No costing method found",
  ],
])("from %s, the answer %j is an error that shows no secret", async (engine, answer, words) => {
  const { address } = await serve(() => answer);
  const options = { [engine]: `${address.replace("//", "//u:secret@")}?key=secret` };
  const error = await routed(scenarioOf(POINTS, SITES), options).catch((thrown) => thrown);
  expect(error.diagnostics).toMatchObject([
    { code: "routing-server", message: expect.stringContaining(words) },
  ]);
  expect(JSON.stringify(error.diagnostics)).not.toContain("secret");
});

test.each([
  ["usage", scenarioOf(POINTS, SITES), { osrm: undefined }],
  ["usage", scenarioOf(POINTS, SITES), { osm: "too.osm.pbf" }],
  ["usage", scenarioOf(POINTS, SITES), { osrm: "localhost:5000" }],
  ["usage", scenarioOf(POINTS, SITES), { profile: "boat" }],
  ["needs-lonlat", scenarioOf(POINTS, SITES).replace("lonlat", "plane"), {}],
  ["ambiguous-origin", scenarioOf(POINTS, SITES, "existing {\n name x y\n A 9 47\n}\n"), {}],
  ["no-routes", scenarioOf([POINTS[2]], SITES), {}],
])("%s is refused", async (code, scenario, options) => {
  const { address } = await serve(osrm());
  const error = await routed(scenario, { osrm: address, ...options }).catch((thrown) => thrown);
  expect(error.diagnostics.map((found) => found.code)).toEqual([code]);
});

test("with vehicles the table joins every two places, and its lines give tours their km and minutes", async () => {
  const { address } = await serve(osrm());
  const scenario = scenarioOf(
    POINTS.slice(0, 2),
    SITES.slice(0, 1),
    "vehicles.max_duration = 90\n",
  );
  const { path, lines, rows } = await routed(scenario, { osrm: address });
  appendFileSync(path, lines);
  const { plan } = (await solve(path)).solution;
  const [{ distance, duration }] = plan.depots[0].routes;
  // Either way round, a tour drives 30 km east and 30 km west.
  expect([rows, distance, duration]).toEqual([9, 60, 90]);
});
