import { describe, expect, test } from "vitest";
import { compileText, solveProblem } from "../../src/core/index.ts";
import {
  bytesOf,
  collection,
  fixture,
  gdalFiles,
  readGrid,
  readOutlines,
  readPoints,
  readPolygons,
  zipped,
} from "./support.ts";

const FILES = gdalFiles();
const json = (name) => JSON.parse(new TextDecoder().decode(FILES[name]));
const PLACES = json("places.json");
const LONLAT = { coordinates: "lonlat" };
const read = (path, options) =>
  readPoints(FILES[path], { path, beside: FILES, ...LONLAT, ...options });

/** About 2 m: GDAL leaves DHDN by a grid, and clap by seven parameters. */
const near = (x, y) => [x, y].map((degrees) => expect.closeTo(degrees, 4.4));

describe("fifty places that GDAL wrote", () => {
  const paths = Object.keys(FILES).filter((path) =>
    /^\d.*\.(shp|zip|geojson|gpkg|csv|km[lz]|ods|xlsx)$/.test(path),
  );
  /** A CSV file cannot say what system it is in. */
  const crsOf = (path) => (path.endsWith(".csv") ? parseInt(path) : undefined);

  test.each(paths)("are read from %s", async (path) => {
    const { rows, codes } = await read(path, { crs: crsOf(path) });
    expect([rows, codes]).toEqual([
      PLACES.map(([name, x, y, demand]) => [name, ...near(x, y), demand]),
      [],
    ]);
  });

  test("give one plan", async () => {
    const plans = [];
    for (const path of paths) {
      const crs = crsOf(path) ? `points.crs = ${crsOf(path)}` : "";
      const text = `map.coordinates = lonlat\npoints.file = "${path}"\n${crs}\ndepots { count = 3, placement = points }\n`;
      const { plan } = await solveProblem((await compileText(text, { files: FILES })).problem);
      plans.push({
        cost: plan.cost,
        served: plan.depots.map(({ points }) => String(points)).sort(),
      });
    }
    // Fifty distances, each within 2 m.
    expect(plans.filter(({ cost }) => Math.abs(cost - plans[0].cost) > 0.1)).toEqual([]);
    expect(plans.map(({ served }) => served)).toEqual(Array(41).fill(plans[0].served));
  });

  test.each([25832, 3035, 3857, 31468])(
    "are in the same system in each format, for EPSG:%i",
    async (code) => {
      const formats = ["shp", "shp.zip", "gpkg", "geojson"];
      const systems = await Promise.all(
        formats.map(
          async (format) =>
            (await read(`${code}.${format}`, { coordinates: "plane" })).value.system,
        ),
      );
      const kind = code === 3857 ? "web-mercator" : "projected";
      expect(systems).toMatchObject(formats.map(() => ({ id: systems[0].id, kind })));
      expect((await read("32633.shp", { coordinates: "plane" })).value.system.id).not.toBe(
        systems[0].id,
      );
    },
  );

  test.each(["layers.gpkg", "layers.kmz", "layers.shp.zip"])(
    "the layers of %s are listed, and one is chosen",
    async (path) => {
      const { first } = await read(path);
      expect([
        first.code,
        first.message.includes("`places`"),
        first.message.includes("`districts`"),
      ]).toEqual(["ambiguous-layer", true, true]);
      expect((await read(path, { layer: "Places" })).rows).toHaveLength(50);
      expect((await read(path, { layer: "roads" })).codes).toEqual(["unknown-layer"]);
      const options = { path, layer: "districts", ...LONLAT };
      const { value: polygons } = await readPolygons(FILES[path], options);
      expect([polygons.length, polygons[0][0][0]]).toEqual([50, expect.closeTo(PLACES[0][1], 2)]);
      expect((await readOutlines(FILES[path], options)).value.lines).toHaveLength(50);
    },
  );

  test("areas may be a column of well-known text", async () => {
    expect((await readPolygons(FILES["3035-squares.csv"], { path: "a.csv" })).value).toHaveLength(
      50,
    );
  });
});

describe("coordinate systems", () => {
  const declaring = (name, coordinates) =>
    collection([[{ type: "Point", coordinates }]], { crs: { type: "name", properties: { name } } });

  test.each(json("controls.json"))(
    "EPSG:$code agrees with GDAL to some 15 m, by its code and by its prj",
    async ({ code, degrees, own, prj }) => {
      for (const name of [`urn:ogc:def:crs:EPSG::${code}`, prj]) {
        const { rows, codes } = await readPoints(declaring(name, own), LONLAT);
        expect([rows[0].slice(1, 3), codes]).toEqual([
          degrees.map((value) => expect.closeTo(value, 3.5)),
          [],
        ]);
      }
    },
  );

  test.each([9777, 6365, 5340, 5373, 3824, 8252, 9755, 4490])(
    "EPSG:%i is in degrees",
    async (code) => {
      const content = declaring(`urn:ogc:def:crs:EPSG::${code}`, [2.35, 48.85]);
      expect((await readPoints(content)).value.lonlat).toBe(true);
      expect((await readPoints(content, LONLAT)).rows).toEqual([["1", 2.35, 48.85, 1]]);
    },
  );

  test("`crs` names the system of a table, and a wrong one shows", async () => {
    const table = "name,x,y\nErfurt,642300,5649300\n";
    expect((await readPoints(table, { ...LONLAT, crs: "EPSG:25832" })).rows[0]).toEqual([
      "Erfurt",
      expect.closeTo(11.03, 2),
      expect.closeTo(50.98, 2),
      1,
    ]);
    const both = "lon,lat,x,y\n11,51,642300,5649300\n";
    expect((await readPoints(both, { ...LONLAT, crs: 25832 })).rows[0][1]).toBeCloseTo(11.03, 2);
    expect((await readPoints(table, { ...LONLAT, crs: 27700 })).codes).toEqual(["outside-system"]);
    expect((await readPoints(table, { ...LONLAT, crs: "EPSG:1" })).codes).toEqual([
      "unknown-system",
    ]);
  });

  test("a system that cannot be converted is read on a plane alone", async () => {
    const content = declaring('LOCAL_CS["Site grid",UNIT["metre",1]]', [5, 6]);
    expect((await readPoints(content)).value.system).toMatchObject({
      name: "Site grid",
      kind: "projected",
    });
    expect((await readPoints(content, LONLAT)).codes).toEqual(["projected-coordinates"]);
  });

  test("a raster's system is read from its prj, and is not converted", async () => {
    const raster = "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1\n";
    const options = { path: "a.asc", beside: { "a.prj": FILES["25832.prj"] } };
    expect((await readGrid(raster, options)).value.system.kind).toBe("projected");
    expect((await readGrid(raster, { ...options, ...LONLAT })).codes).toEqual([
      "projected-coordinates",
    ]);
  });
});

describe("a shapefile", () => {
  /** A table of one name, given by its bytes. */
  const named = async (bytes, driver, cpg) => {
    const dbf = FILES["4326.dbf"].map((byte, at) =>
      at > FILES["4326.dbf"][8] && byte > 0x7f ? 0x3f : byte,
    );
    dbf[29] = driver;
    dbf.fill(0x20, dbf[8] + 1, dbf[8] + 1 + dbf[48]).set(bytes, dbf[8] + 1);
    const { rows, first } = await read("4326.shp", {
      beside: { "4326.dbf": dbf, "4326.cpg": cpg },
    });
    return rows?.[0][0] ?? first.message;
  };

  test.each([
    [[0x4b, 0x94], 0, "CP437", "Kö"],
    [[0x4b, 0x9b], 2, "", "Kø"],
    [[0x9d, 0xa2], 87, "OEM 852", "Łó"],
    [[0x9d, 0xa2], 100, "System", "Łó"],
    [[0x8c, 0xae], 38, "", "Мо"],
    [[0xde, 0x69], 202, "", "Şi"],
    [[0xc1, 0xe8], 203, "", "Αθ"],
    [[0xa3, 0xf3], 0, "88592", "Łó"],
    [[0x4b, 0x94], 104, "", expect.stringContaining("states the code page `CP895`")],
    [[0x4b, 0x94], 87, "CP775", expect.stringContaining("states the code page `CP775`")],
  ])("obeys or names its code page: %j, driver %i, `%s`", async (bytes, driver, cpg, name) => {
    expect(await named(bytes, driver, cpg)).toEqual(name);
  });

  const changed = (extension, change) =>
    read("4326.shp", {
      beside: { ...FILES, [`4326.${extension}`]: change(FILES[`4326.${extension}`].slice()) },
    });

  test("leaves out a deleted record", async () => {
    const { rows } = await changed("dbf", (bytes) => bytes.fill(0x2a, bytes[8], bytes[8] + 1));
    expect([rows.length, rows[0][0], rows[0][1]]).toEqual([49, PLACES[1][0], PLACES[1][1]]);
  });

  test("is refused without its attributes, or with too few", async () => {
    expect((await read("4326.shp", { beside: {} })).codes).toEqual(["unreadable-file"]);
    expect((await changed("dbf", (bytes) => bytes.fill(49, 4, 5))).codes).toEqual(["damaged-file"]);
    expect(
      (await readPoints(FILES["4326.shp"].slice(0, -5), { path: "4326.shp", beside: FILES })).codes,
    ).toEqual(["damaged-file"]);
  });

  test("is found in capitals, and in a folder of an archive", async () => {
    const parts = Object.fromEntries(
      ["SHP", "DBF"].map((extension) => [
        `GIS/A.${extension}`,
        FILES[`4326.${extension.toLowerCase()}`],
      ]),
    );
    expect(
      (await readPoints(parts["GIS/A.SHP"], { path: "GIS/A.SHP", beside: parts })).rows,
    ).toEqual(PLACES);
    expect((await readPoints(zipped({ ...parts, "__MACOSX/GIS/._A.SHP": "" }))).rows).toEqual(
      PLACES,
    );
  });
});

test("a GeoPackage whose edits are still in its log is read with a warning", async () => {
  expect((await read("4326.gpkg", { beside: { "4326.gpkg-wal": "edits" } })).codes).toEqual([
    "unsaved-edits",
  ]);
});

describe("KML", () => {
  const mark = (name, inside = "") =>
    `<Placemark><name>${name}</name>${inside}<Point><coordinates> 1.5, 2,0 </coordinates></Point></Placemark>`;
  const kml = (inside) =>
    `<?xml version="1.0"?>\n<kml><Document><name>All</name>${inside}</Document></kml>`;

  test("is read from an archive", async () => {
    expect((await readPoints(fixture("faults/towns.kmz"))).rows).toEqual([
      ["Ash", 10.01, 53.55, 1],
      ["Birch", 10.31, 53.61, 1],
    ]);
  });

  test.each([
    '<ExtendedData><Data name="demand"><value>7</value></Data></ExtendedData>',
    "<description><![CDATA[<table><tr><td>Demand</td>\n<td>7</td></tr></table>]]></description>",
  ])("gives the attributes in %s", async (inside) => {
    expect((await readPoints(kml(mark("A &amp; B", inside)))).rows).toEqual([["A & B", 1.5, 2, 7]]);
  });

  test("a document's name takes all of its folders", async () => {
    const content = kml(
      ["North", "South"]
        .map((name) => `<Folder><name>${name}</name>${mark(name)}</Folder>`)
        .join(""),
    );
    expect((await readPoints(content)).first.message).toContain("`North`, `South`, `All`");
    expect((await readPoints(content, { layer: "All" })).rows).toHaveLength(2);
  });

  test("that is cut short is refused", async () => {
    const content = kml(mark("A") + mark("B"));
    expect((await readPoints(content.slice(0, content.lastIndexOf("<Placemark>")))).codes).toEqual([
      "damaged-file",
    ]);
  });

  test("is not unpacked past its stated size", async () => {
    const archive = bytesOf(zipped({ "doc.kml": kml(mark("A") + " ".repeat(100_000)) }));
    new DataView(archive.buffer).setUint32(
      Buffer.from(archive).indexOf("PK\x01\x02") + 24,
      100,
      true,
    );
    expect((await readPoints(archive)).codes).toEqual(["damaged-file"]);
  });
});

test.each([
  [
    "a square, at its centre",
    [
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
        [0, 0],
      ],
    ],
    [2, 2],
  ],
  [
    "a U, in an arm",
    [
      [
        [0, 0],
        [9, 0],
        [9, 9],
        [7, 9],
        [7, 1],
        [1, 1],
        [1, 9],
        [0, 9],
        [0, 0],
      ],
    ],
    [8, expect.any(Number)],
  ],
  [
    "a ring, beside its hole",
    [
      [
        [0, 0],
        [6, 0],
        [6, 6],
        [0, 6],
        [0, 0],
      ],
      [
        [1, 1],
        [5, 1],
        [5, 5],
        [1, 5],
        [1, 1],
      ],
    ],
    [0.5, 3],
  ],
])("a polygon counts as a point inside it: %s", async (_, rings, position) => {
  const islet = [
    [
      [20, 20],
      [21, 20],
      [20, 21],
      [20, 20],
    ],
  ];
  const { rows } = await readPoints(
    collection([[{ type: "MultiPolygon", coordinates: [islet, rings] }]]),
  );
  expect(rows[0].slice(1, 3)).toEqual(position);
});

test.each([
  [4267, "-100,40", [], -100.0004],
  [4267, "-150,61", ["unknown-datum"], -150.0022],
  [4240, "100,14", ["unknown-datum"], 99.9968],
  [4751, "102,4", [], 101.9985],
  [7910, "10,50", [], 10],
  [4314, "4,50", ["unknown-datum"], 3.9997],
  [4600, "-63,18.2", ["unknown-datum"], -63],
  [7400, "0,50", [], 2.3365],
])("the datum of EPSG:%i at %s brings %j", async (crs, position, expected, longitude) => {
  const { rows, codes } = await readPoints(`x,y\n${position}\n`, { coordinates: "lonlat", crs });
  expect([codes, rows[0][1]]).toEqual([expected, expect.closeTo(longitude, 3)]);
});

test("a system whose positions programs disagree on is not converted", async () => {
  for (const crs of [4087, 8044])
    expect((await readPoints("x,y\n1000,2000\n", { ...LONLAT, crs })).codes).toEqual([
      "projected-coordinates",
    ]);
});

test("a sequence of GeoJSON texts is read", async () => {
  const record = (x) =>
    `\x1e{"type":"Feature","geometry":{"type":"Point","coordinates":[${x},2]}}\n`;
  expect((await readPoints(record(1) + record(3))).rows).toEqual([
    ["1", 1, 2, 1],
    ["2", 3, 2, 1],
  ]);
});

describe("a surface", () => {
  const little = (...values) =>
    values.map((value) => Buffer.from(Uint32Array.of(value).buffer).toString("hex")).join("");
  const shape = (type, ...members) => `01${little(type, members.length)}${members.join("")}`;
  const line = (type, ...corners) =>
    shape(
      type,
      ...corners.map((corner) => Buffer.from(Float64Array.from(corner).buffer).toString("hex")),
    );
  const surface = (type) =>
    shape(12, shape(10, shape(9, line(type, [0, 0], [6, 0], [6, 6]), line(2, [6, 6], [0, 0]))));
  const readShape = (text) => readPoints(`WKT\n"${text}"\n`);

  test.each([
    surface(2),
    "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0,6 0,6 6),(6 6,0 0))),((9 9,9 10,10 9,9 9)))",
    "CURVEPOLYGON Z ((0 0 1,6 0 1,6 6 1,0 0 1))",
    "TIN (((0 0,6 0,6 6,0 0)))",
  ])("with straight edges is a polygon: %#", async (text) => {
    expect((await readShape(text)).rows).toEqual([["1", 4, 2, 1]]);
  });

  test.each([surface(8), "CURVEPOLYGON (CIRCULARSTRING (0 0,6 6,0 0))"])(
    "with arcs says so: %#",
    async (text) => {
      expect(
        (await readPolygons(`WKT\n"${text}"\n`, { path: "areas.csv" })).first.message,
      ).toContain("has circular arcs");
    },
  );
});
