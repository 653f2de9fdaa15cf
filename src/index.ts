export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export { ClapError } from "./diagnostics/errors.ts";
export { format, type FormatOptions, type FormatResult } from "./api/format.ts";
export { init, type InitOptions, type InitResult } from "./api/init.ts";
export { diff, type DiffOptions } from "./api/diff.ts";
export { exportFile, type ExportOptions } from "./api/export.ts";
export type {
  Difference,
  ExplanationDifference,
  PlanDifference,
  ResultsDifference,
} from "./diff/difference.ts";
export type { RunProgress } from "./runtime/execute.ts";
export { run, type RunOptions, type RunResult } from "./api/run.ts";
export { tune, type TuneOptions, type TuneResult } from "./api/tune.ts";
export { merge, type MergeOptions, type MergeResult } from "./api/merge.ts";
export { worker, type WorkerOptions, type WorkerProgress } from "./api/worker.ts";
export { evaluate, type EvaluateOptions } from "./api/evaluate.ts";
export {
  explain,
  type ExplainOptions,
  type ExplainProgress,
  type ExplainResult,
} from "./api/explain.ts";
export type { ExplanationDocument } from "./results/explanation/document.ts";
export { verify, type Verification, type VerifyOptions } from "./api/verify.ts";
export type { PlanDocument, ResultsDocument } from "./results/documents.ts";
export { startLanguageServer, type LanguageServerOptions } from "./api/language-server.ts";
export { check, type CheckOptions, type CheckResult } from "./api/check.ts";
export { compile, type CompileOptions } from "./api/compile.ts";
export type { CompiledScenario } from "./results/compiled.ts";
export { report, type ReportOptions, type ReportResult } from "./api/report.ts";
export { solve, type SolveOptions, type SolveResult, type SolverProgress } from "./api/solve.ts";
export {
  distances,
  type DistancesOptions,
  type DistancesProgress,
  type DistancesResult,
} from "./api/distances.ts";
export type { Optimizer, OptimizerRun } from "./runtime/own/types.ts";
export { open, type OpenOptions, type PageServer } from "./api/open.ts";
