// The whole textbook model of a problem, so that another solver can check ours.
import { UsageError } from "../../../diagnostics/errors.ts";
import { grouped } from "../../../diagnostics/wording.ts";
import type { Problem } from "../../../model/problem.ts";
import { formulate } from "../formulate.ts";
import { impliedRows, type Naming } from "../implied-rows.ts";
import { allSites, listedCandidates, networkOf, type Network } from "../network.ts";
import { needsPairs, objectiveOf, type Objective } from "../objective.ts";
import { caveats, CURVE_STEPS } from "./caveats.ts";
import { Knots } from "../knots.ts";
import { rowOf, type Name, type Programme, type Row } from "../programme.ts";
import { lpLines, mpsLines, type LinearModel, type Variable } from "./text.ts";
import { modulesOf } from "../../../model/location.ts";
import { subproblemLabel } from "../../../model/subproblems.ts";

const MOST_PAIRS = { withColumns: 2e6, inCoverRows: 2e7 };

export interface ExportedModel {
  /** Without line ends. */
  readonly lines: Iterable<string>;
  /** Where the model's optimum may differ from the problem's, and why. */
  readonly warnings: readonly string[];
}

/** Throws a `UsageError` for depots anywhere, and for a model that is too large to write. */
export function exportModel(problem: Problem, format: "lp" | "mps"): ExportedModel {
  if (problem.depots.placement === "anywhere") {
    throw new UsageError(
      "Depots that may stand anywhere have no linear model",
      "Give `sites`, or set `depots.placement = points`.",
    );
  }
  const isCentre = problem.minimize === "longest_distance";
  const plain: Objective = { ...objectiveOf(problem), withPairs: isCentre };
  const most = needsPairs(problem, plain) ? MOST_PAIRS.withColumns : MOST_PAIRS.inCoverRows;
  const network = networkOf(problem, listedCandidates(problem), plain, { most });
  if (network === null) {
    throw new UsageError(
      `The model has more than ${grouped(most)} pairs of a site and a point`,
      "Use fewer sites or points, or set `depots.max_distance`.",
    );
  }
  if (network.sites.length === 0) {
    throw new UsageError("No site can take a depot", "Run `clap check` to see why.");
  }
  const programme = formulate(network, { ...plain, knots: new Knots(CURVE_STEPS) });
  const warnings = caveats(network, plain, programme);
  const model = linearModel(network, programme, warnings);
  const whole = isCentre ? withLongestDistance(model, network, programme) : model;
  return { lines: (format === "lp" ? lpLines : mpsLines)(whole), warnings };
}

/** The words for a programme's points, sites and options. Each part's end in its period and future. */
function namingOf(network: Network, { blocks }: Programme): Naming {
  const { problem, sites } = network;
  const within = (name: string, part: number): string =>
    problem.subproblems ? `${name}.${subproblemLabel(problem.subproblems[part])}` : name;
  const points = problem.points.names;
  return {
    point: (point) => within(points[point % points.length], Math.floor(point / points.length)),
    site(site) {
      const { table, index } = sites[site % sites.length].location.anchor!;
      return within(problem[table].names[index], Math.floor(site / sites.length));
    },
    option(site, option) {
      const { options } = blocks[site];
      const { size } = options[option];
      const first = options.findIndex((other) => other.size === size);
      const isCut = options[first + 1]?.size === size && first + 1 < options.length;
      const words = [
        problem.sizes?.names[size ?? -1],
        modulesOf(problem, size),
        isCut && `piece${option - first + 1}`,
      ];
      return words.filter(Boolean).join(".");
    },
  };
}

function linearModel(network: Network, programme: Programme, warnings: string[]): LinearModel {
  const { problem } = network;
  const { blocks, slacks, pointOf, cost, upper, integer } = programme;
  const naming = namingOf(network, programme);
  const names: Name[] = [];
  blocks.forEach(({ open, options, flows, firstPair, end }, site) => {
    const place = naming.site(site);
    options.forEach(({ pick, load }, option) => {
      names[pick] = ["size", place, naming.option(site, option)];
      if (load >= 0) names[load] = ["load", place, naming.option(site, option)];
    });
    names[open] = ["open", place];
    for (const { column, source } of flows) {
      names[column] = ["flow", problem.sources!.names[source], place];
    }
    for (let pair = firstPair; pair < end; pair++) {
      names[pair] = ["share", naming.point(pointOf[pair]), place];
    }
  });
  for (const { column, kind, index, name } of slacks) {
    names[column] = name ?? [kind, kind === "closed" ? naming.site(index) : naming.point(index)];
  }
  const kept = new Set(blocks.filter(({ mustOpen }) => mustOpen).map(({ open }) => open));
  for (const { column, kind } of slacks) if (kind === "constant") kept.add(column);
  return {
    comments: [
      "Written by clap. open(site) is 1 for a depot; share(point,site) is the part that it serves.",
      ...warnings,
    ],
    objective: problem.minimize === undefined ? "cost" : "goal",
    variables: names.map((name, column) => ({
      name,
      cost: cost[column],
      lower: kept.has(column) ? 1 : 0,
      upper: upper[column],
      integer: integer[column] === 1,
    })),
    rows: [...programme.rows, ...impliedRows(programme, () => false, naming)],
  };
}

/** Adds the radius r ≥ Σ_j distance · x[i, j]. Split demand needs a 0/1 column for each pair in use. */
function withLongestDistance(
  model: LinearModel,
  network: Network,
  programme: Programme,
): LinearModel {
  const { blocks, split, pointOf, demand } = programme;
  const [sites, naming] = [allSites(network), namingOf(network, programme)];
  const variables: Variable[] = model.variables.map((variable) => ({ ...variable, cost: 0 }));
  const farthest = sites.reduce(
    (most, { distances }) => distances.reduce((a, b) => Math.max(a, b), most),
    0,
  );
  const radius = variables.length;
  variables.push({
    name: ["longest_distance"],
    cost: 1,
    lower: 0,
    upper: farthest,
    integer: false,
  });
  const within = (words: Name, terms: [number, number][]): Row =>
    rowOf(["within", ...words], [...terms, [radius, -1]], -Infinity, 0);

  const rows = [...model.rows];
  const trips = Array.from(demand, (): [number, number][] => []);
  sites.forEach(({ points, distances }, site) => {
    points.forEach((_, at) => {
      const pair = blocks[site].firstPair + at;
      if (!split) return void trips[pointOf[pair]].push([pair, distances[at]]);
      const words = variables[pair].name.slice(1);
      const uses = variables.length;
      variables.push({ name: ["uses", ...words], cost: 0, lower: 0, upper: 1, integer: true });
      const link = { columns: [pair, uses], values: [1, -1], lower: -Infinity, upper: 0 };
      rows.push({ name: ["if_used", ...words], ...link }, within(words, [[uses, distances[at]]]));
    });
  });
  if (!split) trips.forEach((terms, point) => rows.push(within([naming.point(point)], terms)));
  return { ...model, variables, rows };
}
