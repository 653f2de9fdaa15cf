// Where the labels and the values of a distance matrix stand.

import { Refusal, type DataFile } from "../findings.ts";
import { emptyFile } from "../formats/format.ts";
import { nameOf } from "../table/gather.ts";
import { headerAtLine } from "../table/layout.ts";
import { countsUp, isGap, isNumeric, roughValue } from "../table/numbers.ts";
import {
  firstRows,
  isFilled,
  SAMPLE_ROWS,
  textOf,
  widthOf,
  type Cell,
  type Row,
  type Rows,
} from "../table/table.ts";
import { DESTINATION, ID, NAME, NOTE, ORIGIN } from "../vocabulary.ts";
import { rankIn, split } from "../words.ts";

export interface Matrix {
  readonly rows: Rows;
  /** The columns' labels. Without them, the columns are the rows again. */
  readonly header?: {
    readonly key: number;
    readonly column: number;
    readonly labels: readonly string[];
  };
  /** The key of the first row of values. */
  readonly start: number;
  /** The column of the rows' labels. Without one, the rows are the columns again. */
  readonly side?: number;
  /** How many values each row has, where the rows, and any columns without labels, are called 1, 2, … */
  readonly width?: number;
  /** The column of the first value. */
  readonly left: number;
  /** An upper triangle whose rows start at the diagonal, with no blanks before it. */
  readonly isShifted: boolean;
  readonly rowsHold?: "sites" | "points";
  readonly isLikely: boolean;
  /** So much a matrix that it is not tried as a list of pairs. */
  readonly isCertain: boolean;
  /** What has to be asked before it is read. */
  readonly question?: Refusal;
}

/** Enough to tell the shape by, however wide the rows are. */
const MOST_CELLS_TRIED = 200;

const isValue = (cell: Cell | undefined): boolean => isGap(cell) || isNumeric(cell);
const areDistinct = (labels: readonly string[]): boolean => new Set(labels).size === labels.length;

function hasZeroDiagonal(rows: readonly Row[], left: number): boolean {
  // Notes may follow.
  const end = rows.findLastIndex(({ cells }) => cells.some(isNumeric)) + 1;
  const onDiagonal = rows.slice(0, end).map(({ cells }, at) => cells[left + at]);
  return onDiagonal.length > 1 && onDiagonal.every((cell) => roughValue(cell) === 0);
}

const isFraction = (cell: Cell): boolean => roughValue(cell) % 1 > 0;
const ascends = (cells: readonly Cell[]): boolean =>
  cells.every(
    (cell, at) => !isFraction(cell) && (at === 0 || roughValue(cell) > roughValue(cells[at - 1])),
  );

/** A column such as `From`, or of regions, before the rows' labels. The corner above both is empty. */
function hasCaption([header, ...body]: readonly Row[], margin: number): boolean {
  const [captions, labels] = [margin, margin + 1].map((column) =>
    body.filter(({ cells }) => cells.some(isNumeric)).map(({ cells }) => cells[column]),
  );
  const isOneWord = new Set(captions.filter(isFilled)).size === 1 && captions.length > 1;
  return (
    !isFilled(header.cells[margin + 1]) &&
    labels.length > 0 &&
    labels.every(isFilled) &&
    (isOneWord || !labels.some(isValue))
  );
}

/** Whether the first column of a block of numbers holds values, and not the labels of its rows. */
function sideHoldsValues(
  above: readonly Cell[],
  beside: readonly Cell[],
  hasHeader: boolean,
): boolean {
  const corner = textOf(above[0]);
  if (
    corner === "" ||
    [ORIGIN, DESTINATION, ID, NAME].some((list) => !/\d/.test(corner) && rankIn(list, corner) >= 0)
  )
    return false;
  if (beside.some(isFraction)) return true;
  // `0,1,2` and `S1,S2,S3` leave no corner.
  const stems = new Set(above.map((cell) => textOf(cell).replace(/\d+$/, "")));
  const isSeries =
    stems.size === 1 && countsUp(above.map((cell) => /\d+$/.exec(textOf(cell))?.[0]));
  if (isSeries) return !countsUp(beside);
  if (hasHeader || !isValue(corner)) return false;
  // Under a number in the corner, labels are in order or the same both ways.
  const isLabelled =
    (ascends(above.slice(1)) && ascends(beside) && roughValue(corner) === 0) ||
    beside.every((cell, at) => textOf(cell) === textOf(above[at + 1]));
  return !isLabelled;
}

/** `site`, or `from \ to`: the first word is the rows'. */
function holdersOf(corner: string): Matrix["rowsHold"] {
  const word = split(corner)[0]?.replace(/s$/, "") ?? "";
  return ORIGIN.includes(word) ? "sites" : DESTINATION.includes(word) ? "points" : undefined;
}

/** The first row below any title. */
function topOf(top: readonly Row[], rows: Rows, file: DataFile): number {
  const { header } = file.settings;
  if (typeof header === "number") return headerAtLine(top, rows, header, file);
  if (header === true) return 0;
  const widest = Math.max(...top.map(widthOf));
  return top.findIndex(({ cells }, at) => {
    const filled = cells.filter(isFilled);
    if (NOTE.test(textOf(filled[0]))) return false;
    const next = top[at + 1]?.cells.filter(isFilled) ?? [];
    if (filled.length === 2 && roughValue(filled[1]) === 0) return true;
    const isWide = widthOf(top[at]) >= widest - 1 && (filled.length > 1 || cells[0] === "");
    return isWide && next.slice(1, MOST_CELLS_TRIED).some(isValue) === next.length > 1;
  });
}

/** Reads the top of a table as a matrix, and says how well that fits. */
export function findMatrix(rows: Rows, file: DataFile): Matrix | undefined {
  const { header: setting, layout } = file.settings;
  const all = firstRows(rows, SAMPLE_ROWS + Math.min(Number(setting ?? 0), SAMPLE_ROWS));
  const first = all.length > 1 ? topOf(all, rows, file) : -1;
  const top = all.slice(first);
  if (first < 0 || top.length < 2) {
    if (layout === "matrix") throw emptyFile(file);
    return undefined;
  }
  const margin = Math.min(...top.map(({ cells }) => cells.findIndex(isFilled)));
  const edge = margin + Number(hasCaption(top, margin));
  const corner = top[0].cells[edge];
  const isSquare =
    top.length >= SAMPLE_ROWS - first || Math.max(...top.map(widthOf)) - edge <= top.length + 1;
  const isBare = isSquare && hasZeroDiagonal(top, edge);
  const lacksHeader =
    isSquare &&
    top.every(({ cells }) => isFilled(cells[edge]) && !isNumeric(cells[edge])) &&
    hasZeroDiagonal(top, edge + 1);
  const width = Math.max(...top.map(widthOf)) - edge;
  const isGrid =
    !isBare &&
    top.every(({ cells }) => !rows.separated || cells.length - edge >= width) &&
    top.slice(1).every(({ cells }) => cells.slice(edge, MOST_CELLS_TRIED).every(isValue));
  if (setting === false || (setting === undefined && lacksHeader)) {
    const hasSide =
      !isValue(corner) ||
      (widthOf(top[0]) - edge === top.length + 1 &&
        (hasZeroDiagonal(top, edge + 1) || countsUp(top.map(({ cells }) => cells[edge]))));
    const side = lacksHeader || (hasSide && !isBare) ? edge : undefined;
    const left = side === undefined ? edge : edge + 1;
    return {
      rows,
      start: top[0].key,
      side,
      left,
      width: side === undefined && isGrid ? width : undefined,
      isShifted: false,
      isLikely: isBare || lacksHeader || (side === undefined && isGrid),
      isCertain: false,
    };
  }
  if (isBare && setting === undefined && top.length > 3) throw unlabelled(rows, top[0], file);

  // pandas gives the rows' own heading a line below the columns'.
  const heading =
    top[1].cells.filter(isFilled).length === 1 ? holdersOf(textOf(top[1].cells[edge])) : undefined;
  const body = top.slice(heading && top.length > 2 ? 2 : 1);
  const isOwnSide =
    isFilled(corner) &&
    hasZeroDiagonal(body, edge) &&
    Math.max(...body.map(widthOf)) === widthOf(top[0]);
  const [above, beside] = [
    top[0].cells.slice(edge, edge + width),
    body.map(({ cells }) => cells[edge]),
  ];
  const isNumbered =
    isGrid &&
    widthOf(top[0]) - edge === width &&
    !isOwnSide &&
    sideHoldsValues(above, beside, setting !== undefined);
  const lacksSide = isOwnSide || isNumbered;
  const question = isNumbered && setting === undefined ? unlabelled(rows, top[0], file) : undefined;
  // Three columns are otherwise tried as pairs, but no place is called 34.1.
  if (question && [above[0], ...beside].some(isFraction) && above.every(isValue)) throw question;
  const sideLabels = body.map(({ cells }) => nameOf(cells[edge]));
  // R writes no corner, and a blank one is lost between spaces.
  const lacksCorner =
    isFilled(corner) &&
    (Math.max(...body.map(widthOf)) > widthOf(top[0]) ||
      (nameOf(corner) === sideLabels[0] && nameOf(top[0].cells[edge + 1]) !== sideLabels[0]));
  const column = lacksSide || lacksCorner ? edge : edge + 1;
  const labels = top[0].cells.slice(column, widthOf(top[0])).map(nameOf);
  const left = lacksSide ? edge : edge + 1;
  const values = body.flatMap(({ cells }) => cells.slice(left, left + MOST_CELLS_TRIED));
  const isWord = (list: readonly string[]): boolean =>
    labels.some((label) => !/\d/.test(label) && rankIn(list, label) >= 0);
  const namesPairs = isWord(DESTINATION) && (isWord(ORIGIN) || rankIn(ORIGIN, textOf(corner)) >= 0);
  const shared = sideLabels.filter((label) => labels.includes(label)).length;
  const isLikely =
    !namesPairs &&
    labels.length > 0 &&
    values.some(isNumeric) &&
    values.filter(isValue).length >= 0.7 * values.length &&
    (lacksSide || areDistinct(sideLabels) || (!isFilled(corner) && shared > 1));
  const areNumbers = labels.every(isNumeric) && sideLabels.every(isNumeric);
  const stepsIn = (offset: number): boolean =>
    body.every(
      (row, at) =>
        sideLabels[at] === labels[at] && widthOf(row) - left === labels.length - at - offset,
    );
  return {
    rows,
    header: { key: top[0].key, column, labels },
    start: body[0].key,
    side: lacksSide ? undefined : edge,
    width: isNumbered ? width : undefined,
    question,
    left,
    isShifted: body.length > 1 && (stepsIn(0) || stepsIn(1)),
    rowsHold:
      heading ??
      (column > edge ? holdersOf(textOf(corner)) : undefined) ??
      (edge > margin ? holdersOf(textOf(body[0].cells[margin])) : undefined),
    isLikely,
    isCertain:
      isLikely &&
      !question &&
      labels.every(isNumeric) &&
      (!isFilled(corner) ||
        lacksCorner ||
        (lacksSide && areDistinct(labels)) ||
        (areNumbers && !isNumeric(corner))),
  };
}

function unlabelled(rows: Rows, { key }: Row, { path, block }: DataFile): Refusal {
  return new Refusal({
    code: "no-header",
    message: `\`${path}\` looks like a matrix of distances without labels`,
    range: rows.rangeOf(key),
    help: `Label its rows and columns, or set \`${block}.header = false\` and \`${block}.layout = matrix\` to call them 1, 2, … If this row does hold labels, set \`header\` to \`true\`.`,
  });
}
