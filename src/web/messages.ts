// What passes between the page and its workers. All of it is plain data.
import type { SolverOutcome } from "../model/outcome.ts";
import type { Location } from "../model/plan.ts";
import type { Problem } from "../model/problem.ts";
import type { Display } from "../model/run-plan.ts";
import type { Answer } from "../report/plan/answer.ts";

/** Paths count from the scenario's folder. */
export interface Files {
  stat(path: string): Promise<{ readonly size: number; readonly stamp: string }>;
  read(path: string): Promise<Uint8Array>;
  names(): Promise<readonly string[]>;
}

/** The problem without its tables of distances, which no map shows. */
export interface Scene extends Pick<
  Problem,
  "map" | "points" | "sites" | "existing" | "depots" | "positionless"
> {
  readonly sources?: Pick<NonNullable<Problem["sources"]>, "names" | "x" | "y">;
  readonly display?: Display;
}

export interface ShownDepot extends Location {
  /** As in the plan's file, which counts depots from west to east. */
  readonly number: number;
  readonly label: string;
  readonly detail: string;
  readonly isBroken: boolean;
  readonly suppliers: readonly number[];
  /** The points of each, in order, where the problem has tours. */
  readonly tours?: readonly (readonly number[])[];
}

export interface ShownPlan extends Answer {
  readonly verdict: readonly string[];
  readonly violations: readonly string[];
  /** In an order that a move does not change. */
  readonly depots: readonly ShownDepot[];
  /** The depot that serves most of each point; -1 for none. */
  readonly depotOf: Int32Array;
  /** 1 where some of a point's demand is unserved, or beyond `service.within`. */
  readonly isUncovered: Uint8Array;
}

export interface Plans {
  readonly best: ShownPlan | null;
  /** Why the solver has no plan. */
  readonly reasons: readonly string[];
  readonly whatIf: ShownPlan | null;
  readonly hasHiddenWhatIf: boolean;
  readonly followsNearest: boolean;
  /** The answer to the last question about a site of the solver's plan, in paragraphs. */
  readonly why: readonly string[];
}

export type Solved = SolverOutcome & { readonly stopped: boolean };

export interface Update {
  readonly title: string | null;
  /** Left out if it is the same as before, or if the text gives none. */
  readonly scene?: Scene;
  /** The first error, which keeps the scenario from being solved. */
  readonly error: string | null;
  readonly files: readonly string[];
  /** Of the problem and the solver's settings. */
  readonly key: string | null;
  readonly solved: Pick<Solved, "status" | "effort" | "stopped"> | null;
  readonly plans: Plans;
  readonly hasRuns: boolean;
}

export type Change =
  | { readonly kind: "add"; readonly to: Location }
  | { readonly kind: "move"; readonly depot: number; readonly to: Location }
  | { readonly kind: "remove"; readonly depot: number }
  | { readonly kind: "assign"; readonly point: number; readonly depot: number }
  | { readonly kind: "follow"; readonly nearest: boolean }
  | { readonly kind: "hide" }
  | { readonly kind: "show" };

export type Product = "plan" | "what-if" | "workbook" | "results" | "report";
