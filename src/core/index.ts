// `clap-lang/core`: the compiler, the solver and the optimizers' objective on text and bytes in
// memory. It imports nothing of Node, so it runs in a browser, and gives the commands' results.
export type { Diagnostic } from "../diagnostics/diagnostic.ts";
export { ClapError } from "../diagnostics/errors.ts";
export type { PlanDocument } from "../results/documents.ts";
export type { SolverProgress } from "../solver/index.ts";
export { compileText, type CompiledText, type CompileTextOptions } from "./compile-text.ts";
export type { ExplanationDocument } from "../results/explanation/document.ts";
export { explainProblem, type ExplainProblemOptions } from "./explain.ts";
export { objective, type Objective, type ObjectiveOptions } from "./objective.ts";
export type { CompiledProblem } from "./problem.ts";
export { solveProblem, type SolveProblemOptions } from "./solve.ts";
