// Carries out a run plan. A run depends only on its cell and its number, so runs can be made in any
// order, anywhere, and more than once, and the results are still the same bytes.
//
//   cells ─▶ tasks (not yet stored) ─▶ batches ─ threads/ or queue/ ─▶ results ─▶ worklist ─▶ records
//
// work/ divides the runs and gathers them, re-scoring each plan; store/ keeps them on disk as they
// come; shards/ deals them out to machines that share nothing; own/ runs the user's optimizers;
// tuning/ races an optimizer's settings, and decides from each step's runs which to make next.
export { chooseExperiments, chooseNamed } from "./cell-records.ts";
export { threadCount, type ExecutionOptions, type RunProgress } from "./execute.ts";
export type { Optimizer, OptimizerRun } from "./own/types.ts";
export { parseQueueAddress } from "./queue/address.ts";
export type { LoadedScenario, RunCounts } from "./resumable-run.ts";
export { runAll, runExperiments } from "./run-all.ts";
export { mergeShards } from "./shards/merge.ts";
export { parseShard, runShard } from "./shards/run-shard.ts";
export type { Winner } from "./tuning/iterated-race.ts";
export { runTunings } from "./tuning/run-tunings.ts";
export { refuseEdited, sealed } from "./tuning/tuned-file.ts";
