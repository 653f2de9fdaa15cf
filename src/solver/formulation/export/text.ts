// A linear model as CPLEX LP and as free MPS text. Both keep to what every common solver reads: a
// row has one bound or is an equation, and the objective has no constant.
import { entriesOf, type Name, type Row } from "../programme.ts";

export interface Variable {
  readonly name: Name;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

export interface LinearModel {
  /** Sentences of our own, never the user's text. */
  readonly comments: readonly string[];
  readonly objective: string;
  /** There is at least one. */
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
}

const LONGEST_WORD = 28;
const LINE_WIDTH = 100;

/** Gives names such as `serve(Koln,North)`, of letters, digits and `_.(),` only, and none twice. */
function namer(): (name: Name) => string {
  const counts = new Map<string, number>();
  const plain = (word: string): string =>
    word
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^\w.]/gu, (sign) =>
        sign > "\x7f" ? `u${sign.codePointAt(0)!.toString(16)}` : "_",
      )
      .slice(0, LONGEST_WORD);
  return ([kind, ...words]) => {
    const name = words.length > 0 ? `${kind}(${words.map(plain).join(",")})` : kind;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name}_${count}` : name;
  };
}

interface Constraint extends Row {
  readonly label: string;
  readonly sense: "=" | "<=" | ">=";
  readonly limit: number;
}

function constraintsOf(rows: readonly Row[], nameOf: (name: Name) => string): Constraint[] {
  return rows.flatMap((row) => {
    const { name, lower, upper } = row;
    const isRange = lower > -Infinity && upper < Infinity && lower !== upper;
    const side = (sense: Constraint["sense"], limit: number, end: string): Constraint[] => {
      if (!Number.isFinite(limit)) return [];
      return [
        { ...row, sense, limit, label: nameOf(name.with(0, name[0] + (isRange ? end : ""))) },
      ];
    };
    if (lower === upper) return side("=", lower, "");
    return [...side(">=", lower, "_min"), ...side("<=", upper, "_max")];
  });
}

function* wrapped(words: Iterable<string>): Generator<string> {
  let line = "";
  for (const word of words) {
    if (line.trim() !== "" && line.length + word.length >= LINE_WIDTH) {
      yield line;
      line = "  ";
    }
    line += ` ${word}`;
  }
  yield line;
}

export function* lpLines({ comments, objective, variables, rows }: LinearModel): Generator<string> {
  const nameOf = namer();
  const names = variables.map(({ name }) => nameOf(name));
  const terms = (columns: ArrayLike<number>, values: ArrayLike<number>): string[] =>
    columns.length === 0
      ? [`0 ${names[0]}`]
      : Array.from(columns, (column, at) => {
          const size = Math.abs(values[at]);
          return `${values[at] < 0 ? "-" : "+"} ${size === 1 ? "" : `${size} `}${names[column]}`;
        });

  for (const comment of comments) yield `\\ ${comment}`;
  yield "Minimize";
  const priced = [...variables.keys()].filter((column) => variables[column].cost !== 0);
  const costs = priced.map((column) => variables[column].cost);
  yield* wrapped([`${nameOf([objective])}:`, ...terms(priced, costs)]);
  yield "Subject To";
  for (const { label, columns, values, sense, limit } of constraintsOf(rows, nameOf)) {
    yield* wrapped([`${label}:`, ...terms(columns, values), `${sense} ${limit}`]);
  }
  yield "Bounds";
  for (const [column, { lower, upper }] of variables.entries()) {
    yield ` ${lower} <= ${names[column]} <= ${upper}`;
  }
  yield "Generals";
  yield* wrapped(names.filter((_, column) => variables[column].integer));
  yield "End";
}

export function* mpsLines({
  comments,
  objective,
  variables,
  rows,
}: LinearModel): Generator<string> {
  const nameOf = namer();
  const names = variables.map(({ name }) => nameOf(name));
  const goal = nameOf([objective]);
  const constraints = constraintsOf(rows, nameOf);
  const { start, row, value } = entriesOf(constraints, variables.length);

  for (const comment of comments) yield `* ${comment}`;
  yield* ["NAME clap FREE", "ROWS", ` N ${goal}`];
  for (const { label, sense } of constraints) {
    yield ` ${{ "=": "E", "<=": "L", ">=": "G" }[sense]} ${label}`;
  }
  yield "COLUMNS";
  for (const [column, { cost, integer }] of variables.entries()) {
    if (integer && !variables[column - 1]?.integer) yield " MARKER 'MARKER' 'INTORG'";
    yield ` ${names[column]} ${goal} ${cost}`;
    for (let at = start[column]; at < start[column + 1]; at++) {
      yield ` ${names[column]} ${constraints[row[at]].label} ${value[at]}`;
    }
    if (integer && !variables[column + 1]?.integer) yield " MARKER 'MARKER' 'INTEND'";
  }
  yield "RHS";
  for (const { label, limit } of constraints) if (limit !== 0) yield ` RHS ${label} ${limit}`;
  yield "BOUNDS";
  for (const [column, { lower, upper }] of variables.entries()) {
    if (lower !== 0) yield ` LO BOUND ${names[column]} ${lower}`;
    yield ` UP BOUND ${names[column]} ${upper}`;
  }
  yield "ENDATA";
}
