import loadHighs from "highs";
import type { CapacitatedInstance } from "./cases.ts";

export const HIGHS_TIME_LIMIT = 15;

/** Solves the textbook model with HiGHS at its defaults. Reading the model counts; writing it does not. */
export async function timeHighs(
  instance: CapacitatedInstance,
): Promise<{ seconds: number; solved: boolean }> {
  const highs = await loadHighs();
  const model = textbookModel(instance);
  const started = performance.now();
  const result = highs.solve(model, { output_flag: false, time_limit: HIGHS_TIME_LIMIT });
  const seconds = (performance.now() - started) / 1000;
  const solved = result.Status === "Optimal";
  if (solved && Math.round(result.ObjectiveValue) !== instance.reference) {
    throw new Error(
      `HiGHS gives ${result.ObjectiveValue} on ${instance.name}, not ${instance.reference}`,
    );
  }
  return { seconds, solved };
}

/** `y_j` opens a depot on point j, and `x_i_j` serves point i from it. */
function textbookModel({ points, depots, capacity }: CapacitatedInstance): string {
  const all = [...points.keys()];
  const sum = (term: (k: number) => string): string => all.map(term).join(" + ");
  const distance = (i: number, j: number): number =>
    Math.floor(Math.sqrt((points[i][0] - points[j][0]) ** 2 + (points[i][1] - points[j][1]) ** 2));
  return [
    "Minimize",
    sum((i) => sum((j) => `${distance(i, j)} x_${i}_${j}`)),
    "Subject To",
    `${sum((j) => `y_${j}`)} = ${depots}`,
    ...all.map((i) => `${sum((j) => `x_${i}_${j}`)} = 1`),
    ...all.map((j) => `${sum((i) => `${points[i][2]} x_${i}_${j}`)} - ${capacity} y_${j} <= 0`),
    ...all.flatMap((i) => all.map((j) => `x_${i}_${j} - y_${j} <= 0`)),
    "Binary",
    ...all.flatMap((j) => [`y_${j}`, ...all.map((i) => `x_${i}_${j}`)]),
    "End",
  ].join("\n");
}
