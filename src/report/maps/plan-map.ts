import * as Plot from "@observablehq/plot";
import { mapMeasure } from "../../model/distance.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { totalDemand, type Problem } from "../../model/problem.ts";
import type { Figure } from "../content.ts";
import { FULL_WIDTH, stacked, tiled } from "../drawing/drawing.ts";
import { dotKey, legend, ruleKey, type Key } from "../drawing/legend.ts";
import { headings } from "../drawing/names.ts";
import { extentOf } from "../drawing/scales.ts";
import { depotName } from "../plan/landmarks.ts";
import { figure } from "../tables/numbers.ts";
import { backdropOf, type Backdrop, type Scene } from "./backdrop.ts";
import { demandLayers } from "./demand.ts";
import { mapPanel, type MapContent } from "./frame.ts";
import { groundOf } from "./ground.ts";
import { MARKERS, placeLabels, placeMarks, pointLabels, shortName } from "./places.ts";
import { pointSizes, type PointSizes } from "./point-sizes.ts";

export interface HeadedPlan {
  readonly heading: string;
  readonly problem: Problem;
  readonly plan: ScoredPlan;
}

const MOST_LABELLED_DEPOTS = 100;
const MOST_COLOURED_DEPOTS = 2000;
const MOST_UNUSED_SITES = 300;

/** Red is kept for demand that the plan fails. */
const COLORS = ["#0072b2", "#009e73", "#e69f00", "#6a51a3", "#56b4e9", "#8c6d31", "#cc79a7"];
const FLOW = { stroke: "#444", strokeOpacity: 0.7 } as const;

/** Maps of plans, side by side. Their problems must have the same map and points. */
export async function planFigure(
  scene: Scene,
  plans: readonly HeadedPlan[],
  lead: string,
): Promise<Figure[]> {
  const { problem, units } = scene;
  if (problem.positionless || plans.length === 0) return [];
  const columns = Math.min(plans.length, 2);
  const width = FULL_WIDTH / columns;
  const backdrop = await backdropOf(
    scene,
    plans.flatMap(({ plan }) => plan.depots),
    plans.map((each) => each.problem),
  );
  const ground = groundOf(problem.map, 0.5);
  const [heaviest] = plans
    .map((each) => each.problem.points)
    .sort((a, b) => totalDemand(b) - totalDemand(a));
  const sizes = pointSizes(heaviest, width, units);
  const maps = plans.map(({ plan, problem: own }) =>
    planMap(own, plan, pointSizes(own.points, width, units, heaviest), backdrop, columns === 1),
  );
  const panels = maps.map(({ marks, labels }) =>
    mapPanel(backdrop, width, { marks: [...ground.marks, ...marks], labels }),
  );
  const headed = headings(
    plans.map(({ heading }) => heading),
    panels[0].width - panels[0].indent,
  );
  const drawing = tiled(
    panels.map((panel, i) => headed(i, panel, panel.indent)),
    columns,
  );
  const keys = new Map(maps.flatMap((map) => map.keys.map((key) => [key.text, key])));
  const ties = problem.tours
    ? "Lines show the order of each tour, and are fainter from and to its depot"
    : sizes.title
      ? "A line joins each point to its depot"
      : "An outline holds each depot's points";
  const caption = `${lead} Depots are sized by load and numbered as in the table. ${ties}.${sizes.note}${backdrop.credit}`;
  const key = legend(
    drawing.width,
    [...keys.values(), ...(keys.size > 2 ? [] : sizes.keys)],
    keys.size > 2 ? sizes.keys : [],
    ground.keys,
  );
  return [{ name: "plan", caption, drawing: stacked(drawing, key) }];
}

function planMap(
  problem: Problem,
  plan: ScoredPlan,
  sizes: PointSizes,
  backdrop: Backdrop,
  isRoomy: boolean,
): Required<MapContent> & { keys: Key[] } {
  const { existing, sites, sources } = problem;
  const colors = depotColors(problem, plan);
  const heaviest = extentOf(plan.depots.map(({ load }) => load))[1] || 1;
  const largest = plan.depots.length > 60 ? 4.5 : plan.depots.length > 20 || !isRoomy ? 7 : 10;
  const depots = plan.depots.map(({ x, y, load, anchor }, index) => {
    const site = anchor && problem[anchor.table].names[anchor.index];
    const r = largest * Math.max(0.65, Math.sqrt(load / heaviest));
    const isKept = anchor?.table === "existing";
    return {
      x,
      y,
      r,
      load,
      isKept,
      number: `${index + 1}`,
      site,
      name: depotName(index, site),
      fill: colors[index],
    };
  });
  const used = new Set(plan.depots.map(({ anchor }) => anchor?.table === "sites" && anchor.index));
  const showsSites =
    problem.depots.placement === "sites" && sites.names.length <= MOST_UNUSED_SITES;
  const unused = showsSites ? [...sites.names.keys()].filter((site) => !used.has(site)) : [];
  const flows = plan.depots.flatMap(({ x, y, supplies = [] }) =>
    supplies.map(([source, amount]) => ({
      x1: sources!.x[source],
      y1: sources!.y[source],
      x2: x,
      y2: y,
      amount,
      source,
    })),
  );
  const demand = demandLayers(problem, plan, sizes, colors, backdrop);
  const depotMarks = (isKept: boolean): Plot.Markish =>
    Plot.dot(
      depots.filter((depot) => depot.isKept === isKept),
      {
        ...(isKept ? MARKERS.existing : MARKERS.depot),
        x: "x",
        y: "y",
        r: "r",
        fill: "fill",
        title: ({ name, load }) => `Depot ${name}: load ${figure(load)}`,
      },
    );
  const key = (isShown: unknown, shown: Key): Key[] => (isShown ? [shown] : []);
  const named = (depots.length > MOST_LABELLED_DEPOTS ? [] : depots).map(
    ({ x, y, r, number, name, isKept }) => ({
      x,
      y,
      radius: r * (isKept ? 1.3 : 1),
      texts: [shortName(name), number],
      major: true,
    }),
  );
  const labelled = [
    ...depots.flatMap(({ site }) => site ?? []),
    ...plan.closed.map((row) => existing.names[row]),
  ];
  return {
    marks: [
      ...demand.marks,
      placeMarks(sites, MARKERS.site, unused),
      Plot.arrow(flows, {
        ...FLOW,
        x1: "x1",
        y1: "y1",
        x2: "x2",
        y2: "y2",
        strokeWidth: ({ amount }) => 1 + (3.5 * amount) / heaviest,
        bend: 12,
        inset: largest + 2,
        headLength: 7,
        title: ({ source, amount }) => `${figure(amount)} from ${sources!.names[source]}`,
      }),
      placeMarks(existing, MARKERS.closed, plan.closed),
      placeMarks(existing, MARKERS.crossedOut, plan.closed),
      sources && placeMarks(sources, MARKERS.source),
      depotMarks(true),
      depotMarks(false),
    ],
    labels: [
      ...named,
      ...placeLabels(existing, plan.closed, " (closed)"),
      ...(sources ? placeLabels(sources) : []),
      ...pointLabels(problem.points, sizes, isRoomy, labelled),
    ],
    keys: [
      ...key(
        depots.some(({ isKept }) => !isKept),
        dotKey(existing.names.length > 0 ? "new depot" : "depot", MARKERS.depot),
      ),
      ...key(
        depots.some(({ isKept }) => isKept),
        dotKey("existing depot", MARKERS.existing),
      ),
      ...key(plan.closed.length, dotKey("closed depot", MARKERS.closed, MARKERS.crossedOut)),
      ...key(unused.length, dotKey("site not chosen", MARKERS.site)),
      ...key(sources, dotKey("source", MARKERS.source)),
      ...key(flows.length, ruleKey("supply, by amount", { ...FLOW, strokeWidth: 3 })),
      ...demand.keys,
    ],
  };
}

/** Each depot takes the colour whose nearest user is farthest away, so that neighbours differ. */
function depotColors({ map }: Problem, { depots }: ScoredPlan): string[] {
  if (depots.length > MOST_COLOURED_DEPOTS) return depots.map((_, i) => COLORS[i % COLORS.length]);
  const measure = mapMeasure({ ...map, distance: "euclidean", rounding: "none" });
  const chosen: number[] = [];
  for (const { x, y } of depots) {
    const nearest = COLORS.map(() => Infinity);
    chosen.forEach((color, other) => {
      nearest[color] = Math.min(nearest[color], measure(x, y, depots[other].x, depots[other].y));
    });
    chosen.push(nearest.indexOf(Math.max(...nearest)));
  }
  return chosen.map((color) => COLORS[color]);
}
