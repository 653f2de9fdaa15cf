import { mentions, rankIn } from "../words.ts";
import { columnsNamed } from "../headers.ts";
import type { ColumnChoice, FileQuery, Role } from "../types.ts";
import * as words from "../vocabulary.ts";
import type { TableKind } from "./kinds.ts";
import { isGap, isNumeric } from "./numbers.ts";
import { isFilled, textOf, type Cell } from "./table.ts";

/** A way for a header to name a role: as a whole, or as one of its words. */
export interface Clue {
  readonly list: readonly string[];
  readonly among?: boolean;
}

const whole = (list: readonly string[]): Clue => ({ list });
const among = (list: readonly string[]): Clue => ({ list, among: true });

/** From the strongest to the weakest. */
export const CLUES: Record<Role, readonly Clue[]> = {
  x: [whole(words.X), whole(words.LONGITUDE), among(words.LONGITUDE), among(words.X)],
  y: [whole(words.Y), whole(words.LATITUDE), among(words.LATITUDE), among(words.Y)],
  position: [whole(words.POSITION)],
  name: [
    whole(words.NAME),
    among(words.NAME),
    whole(words.PLACE),
    whole(words.ID),
    among(words.ID),
  ],
  demand: [whole(words.DEMAND), among(words.DEMAND), whole(words.QUANTITY)],
  today: [whole(words.TODAY)],
  setup: [whole(words.SETUP), among(["setup"])],
  max_load: [whole(words.MAX_LOAD)],
  site: [whole(words.ORIGIN), among(words.ORIGIN), whole(words.NAME)],
  point: [whole(words.DESTINATION), among(words.DESTINATION)],
  distance: [
    whole(words.DISTANCE),
    among(words.DISTANCE),
    whole(words.LENGTH),
    whole(words.DURATION),
    among(words.DURATION),
    whole(words.IMPEDANCE),
  ],
  handling: [whole(words.EXTRAS.handling)],
  max_modules: [whole(words.EXTRAS.max_modules)],
  min_load: [whole(words.EXTRAS.min_load)],
  closing: [whole(words.EXTRAS.closing)],
  supply: [whole(words.EXTRAS.supply)],
  price: [whole(words.EXTRAS.price)],
  cost: [whole(words.EXTRAS.cost)],
  time: [whole(words.DURATION)],
  stop: [whole(words.EXTRAS.stop)],
  earliest: [whole(words.EXTRAS.earliest)],
  latest: [whole(words.EXTRAS.latest)],
  per_distance: [whole(words.EXTRAS.per_distance)],
  count: [whole(words.EXTRAS.count)],
  pace: [whole(words.EXTRAS.pace)],
  max_duration: [whole(words.EXTRAS.max_duration)],
};

export function fits({ list, among }: Clue, header: string): boolean {
  return among ? mentions(list, header) : rankIn(list, header) >= 0;
}

export function indexesWhere<T>(
  items: readonly T[],
  test: (item: T, index: number) => boolean,
): number[] {
  return items.flatMap((item, index) => (test(item, index) ? [index] : []));
}

/** Whether a row names a table's key columns, by the settings or by the usual headers. */
export function namesKeys(
  cells: readonly Cell[],
  kind: TableKind,
  { settings }: FileQuery,
): boolean {
  const headers = cells.map((cell) => (isNumeric(cell) ? "" : textOf(cell)));
  const candidates = (role: Role, choice: ColumnChoice | undefined): number[] => {
    const named = typeof choice === "string" ? columnsNamed(headers, choice) : [];
    if (named.length > 0) return named;
    return indexesWhere(
      headers,
      (header) => header !== "" && CLUES[role].some((clue) => fits(clue, header)),
    );
  };
  // A row of data may hold names such as `Depot 1` and `Customer 7`.
  const isNumbered = (column: number): boolean => /\d/.test(headers[column]);
  if (kind.row === "name") {
    const named = kind.roles.flatMap((role) => candidates(role, settings.columns?.[role]));
    if (
      cells.length === 1 &&
      /[\s,;|]/.test(headers[0]) &&
      !CLUES.name.some((clue) => !clue.among && fits(clue, headers[0]))
    )
      return false;
    return !cells.some(isNumeric) && named.some((column) => !isNumbered(column));
  }
  const [first, second] = kind.keys.map((role) => candidates(role, settings.columns?.[role]));
  const hasBoth = first.some((column) => second.some((other) => other !== column));
  if (kind.row === "position") {
    const { position } = settings.columns ?? {};
    return hasBoth || (typeof position === "string" && columnsNamed(headers, position).length > 0);
  }
  const lacksValue = cells.filter((cell) => isFilled(cell) && !isGap(cell)).length < 3;
  return hasBoth && !cells.some(isNumeric) && !(lacksValue && second.some(isNumbered));
}
