import type { CellRecord } from "../../results/documents.ts";
import type { NamedExperiment } from "./selection.ts";
import { sheetOf, type Field, type Sheet, type SheetColumn } from "./sheet.ts";
import { ownParts } from "../plan/view.ts";

interface Placed {
  readonly name: string;
  readonly cell: CellRecord;
}

const RUN_COLUMNS = ["run", "cost", "depots", "feasible", "evaluations"] as const;
const SUMMARY_COLUMNS = ["runs", "feasible", "mean", "sd", "min", "median", "max"] as const;
const SERVICE_COLUMNS = ["served", "covered", "mean_distance", "longest_distance"] as const;

/** A row for each run and a column for each axis. */
export function runsSheet(experiments: readonly NamedExperiment[]): Sheet {
  const cells = cellsOf(experiments);
  function* runs(): Generator<Placed & { run: CellRecord["runs"][number] }> {
    for (const placed of cells) for (const run of placed.cell.runs) yield { ...placed, run };
  }
  return withAxes(
    "Runs",
    cells,
    runs(),
    RUN_COLUMNS.map((key) => [key, ({ run }) => run[key]]),
  );
}

/** A row for each cell: its runs in summary, the solver's proof, and what its best plan gives. */
export function cellsSheet(experiments: readonly NamedExperiment[]): Sheet {
  const cells = cellsOf(experiments);
  const column = (heading: string, fieldOf: (cell: CellRecord) => Field): SheetColumn<Placed> =>
    cells.some(({ cell }) => fieldOf(cell) !== undefined) && [heading, ({ cell }) => fieldOf(cell)];
  return withAxes("Cells", cells, cells, [
    ...SUMMARY_COLUMNS.map((key) => column(key, ({ summary }) => summary[key])),
    ...(["status", "bound", "gap"] as const).map((key) => column(key, (cell) => cell[key])),
    column("best_depots", ({ best }) => best?.depots.length),
    ...SERVICE_COLUMNS.map((key) => column(`best_${key}`, ({ best }) => best?.service?.[key])),
    column("maximize", ({ best }) => best?.maximize),
    ...[...new Set(cells.flatMap(({ cell }) => [...ownFigures(cell).keys()]))].map((label) =>
      column(`best ${label}`, (cell) => ownFigures(cell).get(label)),
    ),
  ]);
}

/** The user's costs and measures. */
function ownFigures({ best }: CellRecord): Map<string, number> {
  return new Map(best ? [...ownParts(best), ...Object.entries(best.measures ?? {})] : []);
}

function cellsOf(experiments: readonly NamedExperiment[]): Placed[] {
  return experiments.flatMap(([name, { cells }]) => cells.map((cell) => ({ name, cell })));
}

function withAxes<Row extends Placed>(
  title: string,
  cells: readonly Placed[],
  rows: Iterable<Row>,
  columns: readonly SheetColumn<Row>[],
): Sheet {
  const taken = new Set(["experiment", ...columns.map((column) => column && column[0])]);
  const axes = [...new Set(cells.flatMap(({ cell }) => Object.keys(cell.at)))];
  return sheetOf<Row>(title, rows, [
    ["experiment", ({ name }) => name],
    ...axes.map((path): SheetColumn<Row> => [
      taken.has(path) ? `matrix.${path}` : path,
      ({ cell }) => cell.at[path],
    ]),
    ...columns,
  ]);
}
