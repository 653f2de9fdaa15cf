// The cost against the number of depots, as a bar of its parts for each number.
import * as Plot from "@observablehq/plot";
import type { PlanRecord } from "../../results/documents.ts";
import type { Figure } from "../content.ts";
import { panelGrid } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { areaKey, dotKey, legend } from "../drawing/legend.ts";
import { extentOf, numberAxis, stepOf, sweepAxis } from "../drawing/scales.ts";
import { INK, styleAt } from "../drawing/styles.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { cheapestOf } from "../export/selection.ts";
import { brokenLimits, type Baseline } from "../plan/baselines.ts";
import { pricedParts, readingOf } from "../plan/view.ts";
import { inUnits } from "../units.ts";
import { isOnMoney } from "../plan/goals.ts";

const TITLES = { "depots.count": "Number of depots", "depots.max": "Most depots allowed" };
const TODAY = { symbol: "diamond2", r: 7, fill: "#fff", stroke: INK, strokeWidth: 1.8 } as const;
const BOUND = { symbol: "plus", r: 5, stroke: INK } as const;

/** Only where the number of depots is all that the solver's cells differ in, and the goal is money. */
export function depotsCurveFigure(
  { instances, reading, record }: ExperimentView,
  todayOf: () => Baseline | undefined,
): Figure[] {
  const [path, ...others] = Object.keys(instances[0]?.at ?? {});
  if (others.length > 0 || !Object.hasOwn(TITLES, path) || instances.length < 2) return [];
  const cases = instances.map(({ at, members, solver }) => {
    const best = cheapestOf(members)?.best;
    return {
      at,
      count: Number(at[path]),
      plan: best?.feasible ? best : undefined,
      bound: solver?.bound ?? null,
    };
  });
  const isMoney = (plan?: PlanRecord): boolean => isOnMoney(plan ?? {});
  if (
    instances.some(({ solver }) => !solver) ||
    !cases.some(({ plan }) => plan) ||
    !cases.every(({ plan }) => isMoney(plan))
  )
    return [];
  const pieces = cases.flatMap(({ at, count, plan }) =>
    plan
      ? [...pricedParts({ ...readingOf(record.settings, at), plan })].map(([part, money]) => ({
          count,
          part,
          money,
        }))
      : [],
  );
  const parts = [...new Set(pieces.map(({ part }) => part))];
  const colorOf = (part: (typeof parts)[number]): string => styleAt(parts.indexOf(part)).color;
  const today = todayOf();
  const now = today ? [[today.plan.depots.length, today.plan.cost]] : [];
  const counts = [...new Set([...cases.map(({ count }) => count), ...now.map(([count]) => count)])];
  const half = 0.35 * stepOf(counts);
  const unproven = cases.filter(({ plan, bound }) => plan && bound !== null && bound < plan.cost);
  const stacks = cases.flatMap(({ count }) =>
    [Math.min, Math.max].map((side) =>
      pieces.reduce((sum, piece) => sum + (piece.count === count ? side(0, piece.money) : 0), 0),
    ),
  );
  const [low, high] = extentOf([...stacks, ...now.map(([, cost]) => cost)]);
  const title = inUnits("Cost", reading.units.money);
  const marks = [
    Plot.rectY(pieces, {
      x1: ({ count }) => count - half,
      x2: ({ count }) => count + half,
      y: "money",
      fill: ({ part }) => colorOf(part),
    }),
    Plot.dot(unproven, { ...BOUND, x: "count", y: "bound" }),
    Plot.dot(now, TODAY),
    Plot.text(now, { text: () => "today", dy: -16, fontWeight: "bold" }),
  ];
  const chart = panelGrid([{ heading: "", values: [low, high], marks }], {
    title,
    height: 320,
    across: (pixels) => sweepAxis(TITLES[path as keyof typeof TITLES], counts, pixels),
    up: (pixels) => numberAxis(title, [low, 1.1 * high || 1], pixels, "up"),
  });
  const keys = [
    ...parts.map((part) => areaKey(part, colorOf(part))),
    ...(today ? [dotKey(today.name, TODAY)] : []),
    ...(unproven.length > 0 ? [dotKey("proven bound", BOUND)] : []),
  ];
  const caption = [
    "The cost of the best plan found for each number of depots, part by part.",
    cases.some(({ plan }) => !plan) && "A gap marks a number with no plan.",
    today &&
      brokenLimits(today.plan).length > 0 &&
      "Today's cost is that of a network that breaks a limit.",
  ];
  return [
    {
      name: "cost-curve",
      isForBoard: true,
      caption: caption.filter(Boolean).join(" "),
      drawing: stacked(chart, legend(FULL_WIDTH, keys)),
    },
  ];
}
