// The phrases that the tables and sentences of an explanation share.
import { listed } from "../../diagnostics/wording.ts";
import type { LimitRecord } from "../../results/explanation/document.ts";
import type { Reading } from "../plan/view.ts";
import { NO_FIGURE, percent, shareOf } from "../tables/numbers.ts";
import { moneyText } from "../units.ts";

const MOST_NAMED = 4;

export function some(names: readonly string[], most = MOST_NAMED): string {
  const more = names.length - most;
  return listed(more > 1 ? [...names.slice(0, most), `${more} more`] : names);
}

/** How a network differs from the best, as in "Gera for Jena". */
export function swapOf({ opens = [], closes = [], plan }: LimitRecord): string {
  if (plan === undefined) return NO_FIGURE;
  if (opens.length > 0 && closes.length > 0) return `${some(opens)} for ${some(closes)}`;
  if (opens.length > 0) return `adds ${some(opens)}`;
  return closes.length > 0 ? `drops ${some(closes)}` : "the same sites";
}

export function proofOf({ status, gap }: Pick<LimitRecord, "status" | "gap">): string {
  if (status === "optimal") return "proven";
  if (status === "infeasible") return "no such plan";
  if (status === "unknown") return "none found";
  return gap === null ? "unproven" : gap === 0 ? "partly proven" : `within ${percent(gap)}`;
}

export function costText(cost: number | null | undefined, { goal, units }: Reading): string {
  return typeof cost === "number" ? goal.text(cost, units) : NO_FIGURE;
}

function signed(value: number, text: (size: number) => string): string {
  return `${value < 0 ? "−" : "+"}${text(Math.abs(value))}`;
}

/** As in "+5,973 EUR (0.2%)". */
export function changeText({ change, cost }: LimitRecord, reading: Reading): string {
  if (change === undefined) return NO_FIGURE;
  if (change === 0) return "none";
  const { sign } = reading.goal;
  const before = Math.abs(cost! - change);
  const share = before > 0 ? ` (${shareOf(Math.abs(change), before)})` : "";
  return signed(sign * change, (size) => costText(sign * size, reading)) + share;
}

/** Empty without a second goal. */
export function secondTexts({ second }: LimitRecord, { secondGoal, units }: Reading): string[] {
  return secondGoal ? [second === undefined ? NO_FIGURE : secondGoal.text(second, units)] : [];
}

export function partsText({ parts = {} }: LimitRecord, { units }: Reading): string {
  return Object.entries(parts)
    .map(([part, change]) => `${part} ${signed(change, (size) => moneyText(size, units))}`)
    .join(", ");
}

/** A limit binds unless it is proven that no plan without it is better. */
export function binds({ change, second, status }: LimitRecord, best: LimitRecord): boolean {
  return change !== 0 || second !== best.second || status !== "optimal";
}
