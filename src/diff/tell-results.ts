import { counted, listed } from "../diagnostics/wording.ts";
import { axesLabel, groupBy } from "../results/axes.ts";
import type { Summary } from "../results/documents.ts";
import { meanText } from "../report/tables/measures.ts";
import { figure, fixed, NO_FIGURE, pValue, signedPercent } from "../report/tables/numbers.ts";
import { left, right, shortened, type Entry, type TextTable } from "../report/tables/table.ts";
import { bulleted, MOST_LINES, WHERE_ELSE, type Passage } from "./passages.ts";
import { causePhrases } from "../results/causes/causes.ts";
import type { CellDifference, ExperimentDifference, Verdict } from "./difference.ts";

const VERDICTS: Readonly<Record<Verdict, string>> = {
  worse: "worse",
  better: "better",
  noise: "not significant",
  unclear: "too few runs to tell",
  same: "same costs, other details",
  added: "added",
  removed: "removed",
};

export function tellExperiment(experiment: ExperimentDifference): Passage[] {
  const { name, change, causes, cells, unchanged } = experiment;
  const phrases = causePhrases(causes);
  const counts = groupBy(cells, ({ verdict }) => verdict).map(
    (group) => `${group.length} ${VERDICTS[group[0].verdict]}`,
  );
  if (unchanged > 0) counts.push(`${unchanged} unchanged`);
  const unexplained = change === "changed" && phrases.length === 0;
  return [
    { heading: `Experiment ${name}${change === "changed" ? "" : ` (${change})`}`, level: 2 },
    ...bulleted("Causes", phrases),
    ...(unexplained
      ? [{ sentence: "No setting, data or revision differs; try clap verify." }]
      : []),
    ...(cells.length > 0 ? [{ table: cellTable(experiment) }] : []),
    ...bulleted("Proofs", cells.flatMap(proofPhrase)),
    { sentence: `${counted(cells.length + unchanged, "cell")}: ${listed(counts)}.` },
  ];
}

function cellTable({ cells, problem_changed: problemChanged }: ExperimentDifference): TextTable {
  const tested = cells.some(({ p }) => p !== null);
  const isWorse = ({ verdict }: CellDifference): number => +(verdict === "worse");
  // A table that has to be cut keeps the regressions.
  const shown =
    cells.length > MOST_LINES ? cells.toSorted((a, b) => isWorse(b) - isWorse(a)) : cells;
  const table: TextTable = {
    title: `Mean ${cells[0].maximize ?? "cost"} (standard deviation) of the cells that changed`,
    columns: [
      left("cell"),
      ...["old", "new", "change", ...(tested ? ["Holm p", "A12"] : [])].map(right),
      left("verdict"),
    ],
    rows: shown.map((cell): Entry[] => [
      axesLabel(cell.at),
      ...[cell.old, cell.new].map((summary) => costText(summary, signOf(cell))),
      signedPercent(cell.change && signOf(cell) * cell.change),
      ...(tested ? [pValue(cell.p_holm), fixed(cell.a12, 2)] : []),
      isWorse(cell) ? { text: VERDICTS.worse, strong: true } : VERDICTS[cell.verdict],
    ]),
    ...(problemChanged && { note: PROBLEM_CHANGED }),
  };
  return shortened(table, MOST_LINES, WHERE_ELSE);
}

const PROBLEM_CHANGED = "The problem changed, so a higher cost need not mean a worse search.";

const signOf = ({ maximize }: CellDifference): number => (maximize === undefined ? 1 : -1);

/** One run has no spread to show. */
function costText(summary: Summary | null, sign: number): string {
  if (summary === null) return NO_FIGURE;
  const mean = summary.mean && sign * summary.mean;
  return summary.runs === 1 && mean !== null ? figure(mean) : meanText({ ...summary, mean });
}

function proofPhrase(cell: CellDifference): string[] {
  const { at, proof, verdict } = cell;
  // A bound that only follows an optimal cost is no news.
  const staysOptimal = proof?.old?.status === "optimal" && proof.new?.status === "optimal";
  if (proof === undefined || (staysOptimal && verdict !== "same")) return [];
  const [old, now] = [proof.old, proof.new].map((side) =>
    side
      ? `${side.status}, bound ${figure(side.bound && signOf(cell) * side.bound)}, effort ${side.effort}`
      : NO_FIGURE,
  );
  return [`${axesLabel(at)}: ${old} → ${now}`];
}
