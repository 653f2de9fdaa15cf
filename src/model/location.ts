import { cellCostAt } from "./grid.ts";
import type { Anchor, Location } from "./plan.ts";
import { FORBIDDEN, type Problem } from "./problem.ts";

/** What holds for a depot because of where it stands. */
export interface Terms {
  /** Where the ground is not allowed, only a site's own setup cost counts. */
  readonly setup: number;
  readonly maxLoad: number;
  readonly ground: "allowed" | "forbidden-cell" | "off-map";
}

export function locationOf(problem: Problem, anchor: Anchor): Location {
  const places = problem[anchor.table];
  return { x: places.x[anchor.index], y: places.y[anchor.index], anchor };
}

export function termsAt(problem: Problem, { x, y, anchor }: Location): Terms {
  const own = (column: "setup" | "maxLoad", otherwise: number): number => {
    if (anchor === undefined || anchor.table === "points") return otherwise;
    const value = problem[anchor.table][column][anchor.index];
    return Number.isNaN(value) ? otherwise : value;
  };
  const cell = cellCostAt(problem.map, x, y);
  const paysForCell = cell !== null && cell !== FORBIDDEN && anchor?.table !== "existing";
  return {
    setup: own("setup", paysForCell ? cell : 0),
    maxLoad: own("maxLoad", problem.depots.maxLoad),
    ground: cell === null ? "off-map" : cell === FORBIDDEN ? "forbidden-cell" : "allowed",
  };
}
