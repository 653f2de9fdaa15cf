// Writes a drawn problem as a user would. The oracle keeps the drawn one, so the compiler is checked too.
import type { Problem } from "../../../src/model/problem.ts";

const cell = (value) =>
  value === undefined || Number.isNaN(value) || value === Infinity ? "-" : value;

function tableText(name, columns) {
  const given = Object.entries(columns).filter(([, values]) => values !== undefined);
  const rows = columns.name.map((_, row) => given.map(([, values]) => cell(values[row])).join(" "));
  return rows.length === 0 ? [] : [`${name} {`, given.map(([key]) => key).join(" "), ...rows, "}"];
}

function settings(values) {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== Infinity)
    .map(([path, value]) => `${path} = ${value}`);
}

function distanceRows(
  { points, existing, sources, distances, pairCosts, depots, ...tables }: Problem,
  laneCell,
) {
  const origins = {
    fromExisting: existing,
    fromCandidates: depots.placement === "sites" ? tables.sites : points,
  };
  const ends = [{ names: points.names, distances, pairCosts }, ...(sources ? [sources] : [])];
  return Object.entries(origins).flatMap(([key, { names }]) =>
    names.flatMap((site, row) =>
      ends.flatMap((end) =>
        end.names.map((name, column) =>
          [
            site,
            name,
            ...[end.distances, end.pairCosts]
              .filter(Boolean)
              .map((each) => each[key][row * end.names.length + column]),
            ...(laneCell
              ? [laneCell(key === "fromExisting" ? "existing" : depots.placement, row, column)]
              : []),
          ]
            .join()
            .replaceAll("Infinity", ""),
        ),
      ),
    ),
  );
}

/** `own` has the text of a study's formulas, and the columns that they use. */
export function scenarioText(problem: Problem, own = undefined) {
  const table = (name, columns) =>
    tableText(name, { ...columns, ...own?.columnsOf(name, columns.name) });
  const {
    map,
    points,
    sizes,
    sources,
    depots,
    service = {},
    costs,
    weights,
    distances,
    pairCosts,
  } = problem;
  const nameOf = (anchor) => anchor && problem[anchor.table].names[anchor.index];
  const list = (anchors) => `[${anchors.map(nameOf).join(", ")}]`;
  const places = (name, { names, x, y, setup, maxLoad, minLoad, handling, closing }) =>
    table(name, {
      name: names,
      x,
      y,
      setup,
      max_load: maxLoad,
      min_load: minLoad,
      handling,
      closing,
    });
  const lines = [
    `map { x = 0..10, y = 0..10, distance = ${map.distance} }`,
    ...table("points", { name: points.names, x: points.x, y: points.y, demand: points.demand }),
    ...places("sites", problem.sites),
    ...places("existing", problem.existing),
    ...(sources
      ? table("sources", {
          name: sources.names,
          x: sources.x,
          y: sources.y,
          supply: sources.supply,
          price: sources.price,
        })
      : []),
    ...(sizes
      ? table("sizes", {
          name: sizes.names,
          site: sizes.place.map((at) => nameOf(at) ?? "-"),
          max_load: sizes.maxLoad,
          setup: sizes.setup,
          handling: sizes.handling,
          max_modules: sizes.maxModules,
        })
      : []),
    ...(distances
      ? [
          `distances { file = "pairs.csv", symmetric = false${pairCosts ? ', columns.cost = "cost"' : ""} }`,
        ]
      : []),
    ...settings({
      minimize: problem.minimize,
      "depots.placement": depots.placement,
      "depots.min": depots.min,
      "depots.max": depots.unlimited ? undefined : depots.max,
      "depots.split": depots.split,
      "depots.min_load": depots.minLoad,
      "depots.max_load": depots.maxLoad,
      "depots.max_distance": depots.maxDistance,
      "depots.budget": depots.budget,
      "depots.min_spacing": depots.minSpacing,
      "service.within": service.within,
      "service.share": service.share,
      "service.max_mean_distance": service.maxMeanDistance,
      "costs.setup": map.grid.setup[0],
      "costs.transport": costs.transport,
      "costs.unserved": costs.unserved,
      "costs.inbound": costs.inbound,
      ...Object.fromEntries(
        Object.entries(costs.operating).map(([key, value]) => [`costs.operating.${key}`, value]),
      ),
      ...Object.fromEntries(
        Object.entries(weights).map(([key, value]) => [`weights.${key}`, value]),
      ),
    }),
    ...(problem.groups ?? []).map(
      ({ label, sites, min, max }) =>
        `group "${label}" { sites = ${list(sites)}, min = ${min}, max = ${max} }`,
    ),
    ...(problem.ties ?? []).map(
      ({ label, ifAny, thenAll }) =>
        `tie "${label}" { if = ${list(ifAny)}, then = ${list(thenAll)} }`,
    ),
    ...(problem.pins ?? []).map(
      (pin) =>
        `pin "${pin.label}" { points = [${pin.points.map((point) => points.names[point]).join(", ")}], sites = ${list(pin.sites)} }`,
    ),
    own?.text ?? "",
  ];
  const header = `site,point,distance${pairCosts ? ",cost" : ""}${own?.laneCell ? ",K" : ""}`;
  const data = distances
    ? { "pairs.csv": [header, ...distanceRows(problem, own?.laneCell), ""].join("\n") }
    : {};
  return { text: `${lines.join("\n")}\n`, data };
}
