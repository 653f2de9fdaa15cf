// A waterfall chart from one plan's cost to another's.
import * as Plot from "@observablehq/plot";
import type { PlanRecord } from "../../results/documents.ts";
import { isSameCost } from "../../results/rounding.ts";
import type { Figure } from "../content.ts";
import { FULL_WIDTH, widest } from "../drawing/drawing.ts";
import { labelLines } from "../drawing/names.ts";
import { panel } from "../drawing/plot.ts";
import { extentOf } from "../drawing/scales.ts";
import { capitalized } from "../plan/goals.ts";
import { moneyOf, pricedParts, type PlanView } from "../plan/view.ts";
import { moneyText } from "../units.ts";

const ROW_HEIGHT = 24;
const WIDEST_NAME = 200;
const COLORS = { total: "#8c96a0", fall: "#0072b2", rise: "#d55e00" };

export function bridgeFigure(view: PlanView, name: string, before: PlanRecord): Figure[] {
  const old = { ...view, plan: before };
  const [start, end] = [moneyOf(old), moneyOf(view)];
  if (start === undefined || end === undefined) return [];
  const [from, to] = [pricedParts(old), pricedParts(view)];
  const money = (value: number): string => moneyText(value, view.units);
  let level = start;
  const steps = [...new Set([...from.keys(), ...to.keys()])].map((part) => {
    const [was, is] = [from.get(part) ?? 0, to.get(part) ?? 0];
    const change = isSameCost(was, is) ? 0 : is - was;
    const text = change === 0 ? "no change" : `${change < 0 ? "−" : "+"}${money(Math.abs(change))}`;
    return {
      name: part,
      x1: level,
      x2: (level += change),
      text,
      fill: change < 0 ? COLORS.fall : COLORS.rise,
    };
  });
  const total = (label: string, value: number): (typeof bars)[number] => ({
    name: label,
    x1: 0,
    x2: value,
    text: money(value),
    fill: COLORS.total,
  });
  const bars: (Omit<(typeof steps)[number], "name"> & { name: string })[] = [
    total(name, start),
    ...steps,
    total("this plan", end),
  ];
  const names = labelLines(
    bars.map((bar) => capitalized(bar.name)),
    WIDEST_NAME,
    1,
  ).flat();
  const drawing = panel({
    width: FULL_WIDTH,
    height: bars.length * ROW_HEIGHT + 8,
    marginTop: 4,
    marginBottom: 4,
    marginLeft: widest(names) + 20,
    marginRight: widest(bars.map(({ text }) => text)) + 24,
    x: { axis: null, domain: extentOf(bars.flatMap(({ x1, x2 }) => [x1, x2])) },
    y: {
      domain: [bars.length - 0.5, -0.5],
      ticks: [...bars.keys()],
      tickFormat: (row: number) => names[row],
      tickSize: 0,
      label: null,
    },
    marks: [
      Plot.ruleX(bars.slice(0, -1), {
        x: "x2",
        y1: (_, row) => row,
        y2: (_, row) => row + 1,
        stroke: "#666",
      }),
      Plot.rect(bars, {
        x1: "x1",
        x2: "x2",
        y1: (_, row) => row - 0.35,
        y2: (_, row) => row + 0.35,
        fill: "fill",
      }),
      Plot.text(bars, {
        x: ({ x1, x2 }) => Math.max(x1, x2),
        y: (_, row) => row,
        text: "text",
        textAnchor: "start",
        dx: 6,
      }),
    ],
  });
  return [
    {
      name: "bridge",
      caption: `From the cost of ${name} to that of the plan, part by part.`,
      drawing,
    },
  ];
}
