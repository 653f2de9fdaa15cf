import type { DataFiles, FileRequest, PointTable } from "../../data/index.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { counted, grouped } from "../../diagnostics/wording.ts";
import type { Draft } from "./draft.ts";
import { assumption, spell } from "./fit.ts";

/** Of the rows, so many repeat a name; and of those, so many the position too. Towns that share a name do not. */
const LEAST_SHARE = { repeats: 0.1, agreeing: 0.9 };

/** The request with `sum` set, if the file holds order lines and the user has not said otherwise. */
export async function withSum(
  draft: Draft,
  files: DataFiles,
  asked: FileRequest,
): Promise<{ asked: FileRequest; notes: Diagnostic[] }> {
  if (draft.has("points.sum")) return { asked, notes: [] };
  const summing = { ...asked, settings: { ...asked.settings, sum: true } };
  const { names = [], x = [], y = [] } = (await files.points(summing)).value?.points ?? {};
  const firsts = new Map<string, number>();
  let agreeing = 0;
  names.forEach((name, row) => {
    const first = firsts.get(name);
    if (first === undefined) firsts.set(name, row);
    else agreeing += Number(Object.is(x[first], x[row]) && Object.is(y[first], y[row]));
  });
  const repeats = names.length - firsts.size;
  if (
    repeats === 0 ||
    repeats < LEAST_SHARE.repeats * names.length ||
    agreeing < LEAST_SHARE.agreeing * repeats
  )
    return { asked, notes: [] };
  const message = `the ${grouped(names.length)} rows have ${counted(firsts.size, "name")}, so the rows of each name are added up`;
  draft.set("points.sum", "true", "The rows of one name are one point, with their demands added.");
  return {
    asked: summing,
    notes: [assumption(message, "If each row is a place of its own, remove `points.sum`.")],
  };
}

export function nameToday(draft: Draft, { offered: { today } }: PointTable): void {
  if (today === undefined) return;
  const lack = draft.has("existing.file")
    ? ""
    : ' Say where those depots stand, as in: existing.file = "depots.csv"';
  draft.set(
    "points.columns.today",
    spell(today),
    `The depot that serves each row today. Savings are measured against that.${lack}`,
  );
}
