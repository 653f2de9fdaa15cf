// Paints the ground, the places and the plan on one tile. A canvas keeps 100,000 points fluent.
import { borderAt } from "../../../model/grid.ts";
import { FORBIDDEN, type Places } from "../../../model/problem.ts";
import { summaryOf } from "../../../model/summary.ts";
import type { Line } from "../../../report/maps/outlines.ts";
import type { Scene, ShownPlan } from "../../messages.ts";
import type { Projection } from "./projection.ts";

/** Okabe and Ito's palette, without its black and its faint yellow, and two more. */
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#8064c8",
  "#8c8c28",
];
const MOST_LINES = 3000;
const MOST_TOUR_POINTS = 30_000;
const MOST_DISCS = 4000;
const MOST_NAMES = 30;
const MARGIN = 20;

function colourOf(depot: number): string {
  return COLOURS[depot % COLOURS.length];
}

/** Digits are white on the two dark colours and black on the rest, for a contrast of 4.5 or more. */
export function badgeStyle(depot: number): { background: string; color: string } {
  const background = colourOf(depot);
  return { background, color: ["#0072b2", "#8064c8"].includes(background) ? "#fff" : "#000" };
}

export interface Projected {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export function projected(
  { across, down }: Projection,
  { x, y }: Pick<Places, "x" | "y">,
): Projected {
  return { x: x.map(across), y: y.map(down) };
}

export interface Picture {
  readonly scene: Scene;
  readonly projection: Projection;
  readonly points: Projected;
  readonly land: readonly Line[];
  readonly plan: ShownPlan | null;
  readonly theme: CSSStyleDeclaration;
}

/** A tile's pixel is `scale` times a pixel at zoom 0, less the tile's corner. */
export interface Tile {
  readonly context: CanvasRenderingContext2D;
  readonly size: number;
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

export function paint(picture: Picture, tile: Tile): void {
  const { scene, projection, land, plan, theme } = picture;
  const { context, size, scale, left, top } = tile;
  const colour = (name: string): string => theme.getPropertyValue(`--${name}`);
  const toX = (x: number): number => projection.across(x) * scale - left;
  const toY = (y: number): number => projection.down(y) * scale - top;
  const trace = (lines: readonly Line[]): void => {
    context.beginPath();
    for (const line of lines)
      line.forEach(([x, y], i) => context[i === 0 ? "moveTo" : "lineTo"](toX(x), toY(y)));
  };
  context.clearRect(0, 0, size, size);
  Object.assign(context, {
    globalAlpha: 1,
    lineWidth: 1,
    fillStyle: colour("land"),
    strokeStyle: colour("border"),
  });
  trace(land);
  context.fill("evenodd");
  context.stroke();
  paintGrid(scene, tile, toX, toY, colour);
  trace(
    (scene.display?.outline ?? []).map((flat) =>
      Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]),
    ),
  );
  Object.assign(context, { globalAlpha: 1, strokeStyle: colour("faint") });
  context.stroke();

  paintTours(picture, tile);
  paintPoints(picture, tile, colour);
  paintNames(picture, tile, colour);
  Object.assign(context, {
    globalAlpha: 1,
    lineWidth: 1.5,
    strokeStyle: colour("text"),
    fillStyle: colour("text"),
  });
  const { sources } = scene;
  context.setLineDash([6, 4]);
  trace(
    plan?.depots.flatMap(({ x, y, suppliers }) =>
      suppliers.map((source): Line => [
        [sources!.x[source], sources!.y[source]],
        [x, y],
      ]),
    ) ?? [],
  );
  context.stroke();
  context.setLineDash([]);
  const mark = (
    places: Pick<Places, "x" | "y"> | undefined,
    corners: readonly (readonly number[])[],
    how: "fill" | "stroke",
  ): void => {
    context.beginPath();
    places?.x.forEach((east, i) => {
      const [x, y] = [toX(east), toY(places.y[i])];
      if (!isNear(tile, x, y)) return;
      corners.forEach(([dx, dy], corner) =>
        context[corner === 0 ? "moveTo" : "lineTo"](x + dx, y + dy),
      );
      context.closePath();
    });
    context[how]();
  };
  mark(
    scene.sites,
    [
      [0, -6],
      [6, 0],
      [0, 6],
      [-6, 0],
    ],
    "stroke",
  );
  mark(
    scene.existing,
    [
      [-6, -6],
      [6, -6],
      [6, 6],
      [-6, 6],
    ],
    "stroke",
  );
  mark(
    sources,
    [
      [0, -9],
      [8, 6],
      [-8, 6],
    ],
    "fill",
  );
}

function isNear({ size }: Tile, x: number, y: number): boolean {
  return x > -MARGIN && y > -MARGIN && x < size + MARGIN && y < size + MARGIN;
}

function paintGrid(
  { map }: Scene,
  { context, size }: Tile,
  toX: (x: number) => number,
  toY: (y: number) => number,
  colour: (name: string) => string,
): void {
  const { rows, columns, setup } = map.grid;
  const { min, largestFinite: most } = summaryOf(setup);
  // Borders in view, at least two pixels apart, so that a fine grid costs no more than a coarse one.
  const borders = (
    count: number,
    at: (border: number) => number,
  ): [cell: number, from: number, to: number][] => {
    const spans: [number, number, number][] = [];
    for (let cell = 0, from = at(0), first = 0; cell < count; cell++) {
      const to = at(cell + 1);
      if (to - from < 2 && cell < count - 1) continue;
      if (to > 0 && from < size)
        spans.push([first, Math.round(Math.max(-1, from)), Math.round(Math.min(size + 1, to))]);
      [from, first] = [to, cell + 1];
    }
    return spans;
  };
  const across = borders(columns, (border) => toX(borderAt(map.x, columns, border)));
  const [barred, dear] = [colour("forbidden"), colour("dear")];
  for (const [row, north, south] of borders(rows, (border) =>
    toY(borderAt(map.y, rows, rows - border)),
  )) {
    for (const [column, west, east] of across) {
      const cost = setup[row * columns + column];
      context.fillStyle = cost === FORBIDDEN ? barred : dear;
      context.globalAlpha =
        cost === FORBIDDEN ? 0.55 : most > min ? (0.45 * (cost - min)) / (most - min) : 0;
      context.fillRect(west, north, east - west, south - north);
    }
  }
  if (map.coordinates === "lonlat") return;
  context.globalAlpha = 1;
  context.strokeRect(
    toX(map.x.min),
    toY(map.y.max),
    toX(map.x.max) - toX(map.x.min),
    toY(map.y.min) - toY(map.y.max),
  );
}

/** The legs from and to a depot are fainter, as they crowd there. */
function paintTours(
  { projection, points, plan }: Picture,
  { context, scale, left, top }: Tile,
): void {
  if (points.x.length > MOST_TOUR_POINTS) return;
  const to = (x: number, y: number): [number, number] => [x * scale - left, y * scale - top];
  const at = (point: number): [number, number] => to(points.x[point], points.y[point]);
  plan?.depots.forEach(({ x, y, tours = [] }, depot) => {
    const home = to(projection.across(x), projection.down(y));
    const stems = tours.map((tour) => [at(tour[0]), home, at(tour.at(-1)!)]);
    for (const [lines, globalAlpha, lineWidth] of [
      [stems, 0.55, 1],
      [tours.map((tour) => tour.map(at)), 0.9, 1.6],
    ] as const) {
      Object.assign(context, { strokeStyle: colourOf(depot), globalAlpha, lineWidth });
      context.beginPath();
      for (const line of lines)
        line.forEach((corner, i) => context[i === 0 ? "moveTo" : "lineTo"](...corner));
      context.stroke();
    }
  });
}

function paintPoints(
  { scene, projection, points, plan }: Picture,
  tile: Tile,
  colour: (name: string) => string,
): void {
  const { context, scale, left, top } = tile;
  const { demand } = scene.points;
  const { max } = summaryOf(demand);
  const groups = new Map<number, number[]>();
  let inView = 0;
  for (let i = 0; i < demand.length; i++) {
    const isInView = isNear(tile, points.x[i] * scale - left, points.y[i] * scale - top);
    if (!isInView && demand.length > MOST_LINES) continue;
    const depot = plan?.depotOf[i] ?? -1;
    if (!groups.has(depot)) groups.set(depot, []);
    groups.get(depot)!.push(i);
    inView++;
  }
  const largest = Math.min(
    summaryOf(demand).min === max ? 5 : 13,
    Math.max(2, 240 / Math.sqrt(demand.length)),
  );
  const [plain, alarm] = [colour("faint"), colour("danger")];
  for (const [depot, members] of groups) {
    const ink = depot < 0 ? plain : colourOf(depot);
    Object.assign(context, { strokeStyle: ink, fillStyle: ink, globalAlpha: 0.35, lineWidth: 1 });
    if (depot >= 0 && demand.length <= MOST_LINES && !plan!.depots[depot].tours) {
      const { x, y } = plan!.depots[depot];
      context.beginPath();
      for (const i of members) {
        context.moveTo(projection.across(x) * scale - left, projection.down(y) * scale - top);
        context.lineTo(points.x[i] * scale - left, points.y[i] * scale - top);
      }
      context.stroke();
    }
    Object.assign(context, { strokeStyle: alarm, globalAlpha: 0.85, lineWidth: 1.5 });
    for (const i of members) {
      const [x, y] = [points.x[i] * scale - left, points.y[i] * scale - top];
      const radius = Math.max(
        demand.length > MOST_DISCS ? 1 : 2,
        largest * Math.sqrt(demand[i] / (max || 1)),
      );
      if (inView > MOST_DISCS && !plan?.isUncovered[i]) {
        context.fillRect(
          Math.round(x - radius / 2),
          Math.round(y - radius / 2),
          Math.ceil(radius),
          Math.ceil(radius),
        );
        continue;
      }
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      if (plan?.isUncovered[i]) context.stroke();
      else context.fill();
    }
  }
}

/** Among more points, the tooltip names them. */
function paintNames(
  { scene, points }: Picture,
  tile: Tile,
  colour: (name: string) => string,
): void {
  const { context, scale, left, top } = tile;
  const { names } = scene.points;
  if (names.length > MOST_NAMES) return;
  Object.assign(context, {
    globalAlpha: 1,
    fillStyle: colour("text"),
    font: "11px system-ui, sans-serif",
    textAlign: "center",
  });
  names.forEach((name, i) =>
    context.fillText(name, points.x[i] * scale - left, points.y[i] * scale - top + 26, 120),
  );
}
