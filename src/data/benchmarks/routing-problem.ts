import type { Rounding } from "../../model/problem.ts";

export type Columns = Readonly<Record<string, ArrayLike<number | string>>>;

/** The tables and settings of its scenario, by the names that they have there. */
export interface RoutingProblem {
  readonly points: Columns;
  readonly sites?: Columns;
  readonly existing?: Columns;
  readonly vehicles: Readonly<Record<string, number | undefined>>;
  readonly rounding?: Rounding;
  readonly detour?: number;
}
