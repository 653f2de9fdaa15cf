import * as Plot from "@observablehq/plot";
import { EARTH_RADIUS_KM, RADIANS_PER_DEGREE } from "../../model/distance.ts";
import { textAt, widest, type Drawing } from "../drawing/drawing.ts";
import { MARGIN_BOTTOM, panel } from "../drawing/plot.ts";
import { numberAxis, tickText } from "../drawing/scales.ts";
import { INK } from "../drawing/styles.ts";
import { escapeMarkup } from "../escape.ts";
import { longitude } from "../export/positions.ts";
import { lengthOf, type Backdrop } from "./backdrop.ts";
import { placedLabels, type Label } from "./labels.ts";
import { pathOf, type Position } from "./outlines.ts";
import { scaleLength } from "./scale-length.ts";

const [MARGIN_TOP, MARGIN_RIGHT] = [8, 20];
const PIXELS_PER_TOWN = 30;
const [SEA, LAND, BORDER] = ["#dfebf3", "#f8f6f0", "#9a9a94"];

export interface MapContent {
  readonly marks: Plot.Markish[];
  /** At positions on the map, not in pixels. */
  readonly labels?: readonly Label[];
}

/** A panel on which a unit of distance is as long across as it is up. Its frame starts at `indent`. */
export function mapPanel(
  backdrop: Backdrop,
  width: number,
  { marks, labels = [] }: MapContent,
  tallest = 620,
): Drawing & { indent: number } {
  const { view, isGlobe, stretch, east } = backdrop;
  const shape = lengthOf(view.y) / (lengthOf(view.x) * stretch);
  const axisOf = (axis: "x" | "y", pixels: number): Plot.ScaleOptions => {
    const { scale } = numberAxis(
      null,
      view[axis],
      pixels / (isGlobe ? 1.5 : 1),
      axis === "x" ? "across" : "up",
    );
    if (!isGlobe) return scale;
    const ticks = [...(scale.ticks as number[])].filter((at) => axis === "x" || Math.abs(at) <= 90);
    return { ...scale, ticks, tickFormat: (at: number) => degrees(at, axis) };
  };
  const y = axisOf("y", Math.min(tallest, (width - 70) * shape));
  const tickTexts = (y.ticks as number[]).map(y.tickFormat as (at: number) => string);
  const left = Math.ceil(widest(tickTexts)) + 12;
  const across = Math.floor(Math.min(width - left - MARGIN_RIGHT, tallest / shape));
  const up = Math.round(across * shape);
  const plot = panel({
    marginLeft: left,
    marginRight: MARGIN_RIGHT,
    marginTop: MARGIN_TOP,
    marginBottom: MARGIN_BOTTOM,
    width: across + left + MARGIN_RIGHT,
    height: up + MARGIN_TOP + MARGIN_BOTTOM,
    x: { ...axisOf("x", across), transform: east },
    y,
    marks: [Plot.frame({ stroke: "#888", strokeWidth: 1.4 }), ...marks],
  });

  const toPixels = ([x, north]: Position): Position => [
    left + ((x - view.x[0]) / lengthOf(view.x)) * across,
    MARGIN_TOP + ((view.y[1] - north) / lengthOf(view.y)) * up,
  ];
  const pen = `stroke="${BORDER}" stroke-width="0.8" stroke-linejoin="round"`;
  const ground = [
    backdrop.hasSea &&
      `<path d="M${left} ${MARGIN_TOP}h${across}v${up}h${-across}z" fill="${SEA}"/>`,
    backdrop.land.length > 0 &&
      `<path d="${pathOf(backdrop.land, toPixels)}" fill="${LAND}" fill-rule="evenodd" ${pen}/>`,
    backdrop.lines.length > 0 &&
      `<path d="${pathOf(backdrop.lines, toPixels)}" fill="none" ${pen}/>`,
  ];
  // A depot that is called after its town names it already.
  const towns = backdrop.towns
    .slice(0, Math.round(across / PIXELS_PER_TOWN))
    .filter(({ name }) => !labels.some(({ texts }) => texts[0].includes(name)))
    .map(({ name, ...at }): Label => ({ ...at, radius: 2, texts: [name], hasDot: true }));
  const names = placedLabels(
    [...labels, ...towns].map((label) => {
      const [x, north] = toPixels([east(label.x), label.y]);
      return { ...label, x, y: north };
    }),
    { left, right: left + across, top: MARGIN_TOP, bottom: MARGIN_TOP + up },
  );
  const bar = scaleBar(backdrop, across, left, plot.height - 8);
  const markup = [...ground, plot.markup, names, bar].filter(Boolean).join("\n");
  return { ...plot, markup, indent: left };
}

function degrees(at: number, axis: "x" | "y"): string {
  const value = axis === "x" ? longitude(at) : at;
  const side =
    value === 0 || Math.abs(value) === 180 ? "" : { x: "WE", y: "SN" }[axis][+(value > 0)];
  return `${tickText(Math.abs(value))}°${side}`;
}

/** It stands under the frame, where it hides nothing. */
function scaleBar(
  { view, isGlobe, stretch, unit }: Backdrop,
  pixels: number,
  x: number,
  y: number,
): string {
  const whole = lengthOf(view.x) * stretch * (isGlobe ? EARTH_RADIUS_KM * RADIANS_PER_DEGREE : 1);
  const length = scaleLength(whole);
  const bar = ((length / whole) * pixels).toFixed(1);
  // Far from the middle latitude a degree of longitude has another length, so the bar says where it holds.
  const middle = Math.round((view.y[0] + view.y[1]) / 2);
  const where = isGlobe && lengthOf(view.y) > 10 ? ` at ${degrees(middle, "y")}` : "";
  const text = `${tickText(length)} ${unit}${where}`.trim();
  return (
    `<g aria-label="${escapeMarkup(`scale bar of ${text}`)}">` +
    `<path d="M${x} ${y - 4}v6h${bar}v-6" fill="none" stroke="${INK}" stroke-width="1.2"/>` +
    `${textAt(x + Number(bar) + 6, y, text, 'text-anchor="start"')}</g>`
  );
}
