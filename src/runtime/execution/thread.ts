// The entry point of a worker thread.
import { deserialize } from "node:v8";
import type { Problem } from "../../model/problem.ts";
import { runSpan } from "./run-span.ts";
import type { Span, SpanResult } from "./work.ts";

/** A serialized problem in shared memory: every batch points to it, and none copies it. */
export interface SharedProblem {
  readonly id: number;
  readonly bytes: Uint8Array;
}

export interface ThreadBatch {
  readonly problem: SharedProblem;
  readonly spans: readonly Span[];
}

/** Batches come problem by problem, so one is all that a thread needs to keep. */
let current: { readonly id: number; readonly problem: Problem } | undefined;

export default async function runBatch({ problem, spans }: ThreadBatch): Promise<SpanResult[]> {
  if (current?.id !== problem.id) {
    current = { id: problem.id, problem: deserialize(problem.bytes.slice()) };
  }
  const results: SpanResult[] = [];
  for (const span of spans) results.push(await runSpan(current.problem, span));
  return results;
}
