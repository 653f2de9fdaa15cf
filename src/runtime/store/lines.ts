// Journals, parts and the queue all carry results as lines: a checksum, a space and JSON.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import * as Type from "typebox/type";
import { barePlan } from "../work/best-run.ts";
import { fromExactJson, toExactJson } from "./exact-json.ts";
import { checker, CLOSED, COUNT, DOUBLES, FINGERPRINT, INDEX } from "./validation.ts";
import type { SpanResult } from "../work/types.ts";

const CHECKSUM_LENGTH = 16;

const ANCHOR = Type.Object({ table: Type.Enum(["existing", "sites", "points"]), index: INDEX });
const AMOUNTS = Type.Array(Type.Array(Type.Number(), { minItems: 2, maxItems: 2 }));
const DEPOT = Type.Object({
  x: Type.Number(),
  y: Type.Number(),
  points: Type.Array(INDEX),
  anchor: Type.Optional(ANCHOR),
  capacity: Type.Optional(Type.Number()),
  size: Type.Optional(INDEX),
  amounts: Type.Optional(AMOUNTS),
  supplies: Type.Optional(AMOUNTS),
});
const DEPOTS = { depots: Type.Array(DEPOT) };
const PLAN = Type.Object({ ...DEPOTS, subplans: Type.Optional(Type.Array(Type.Object(DEPOTS))) });
const BEST = Type.Object({ run: COUNT, plan: PLAN });
const GOAL = Type.Object({
  goal: Type.Object({ name: Type.String(), maximize: Type.Optional(Type.Literal(true)) }),
  best: Type.Number(),
  bound: Type.Number({ nullable: true }),
});
const PROOF = Type.Object(
  {
    status: Type.Enum(["optimal", "feasible", "infeasible", "unknown"]),
    bound: Type.Number({ nullable: true }),
    goals: Type.Optional(Type.Array(GOAL)),
    effort: Type.Number(),
    reasons: Type.Array(Type.String()),
    stopped: Type.Optional(Type.Literal(true)),
  },
  CLOSED,
);

const isSpanResult = checker<SpanResult>(
  Type.Object({
    cell: FINGERPRINT,
    first: COUNT,
    figures: DOUBLES,
    best: Type.Union([BEST, Type.Null()]),
    traces: Type.Optional(Type.Array(DOUBLES)),
    proof: Type.Optional(PROOF),
  }),
);

export function sealedLine(value: object): string {
  const json = toExactJson(value);
  return `${checksum(json)} ${json}\n`;
}

/** Undefined if the line is torn or was changed. */
export function unsealLine(line: string): unknown {
  const json = line.slice(CHECKSUM_LENGTH + 1);
  return line.startsWith(`${checksum(json)} `) ? fromExactJson(json) : undefined;
}

export function resultLine({ cell, first, figures, best, traces, proof }: SpanResult): string {
  const bare = best && { run: best.run, plan: barePlan(best.plan) };
  return sealedLine({ cell, first, figures, best: bare, traces, proof });
}

export function parseResultLine(line: string): SpanResult | undefined {
  const value = unsealLine(line);
  return isSpanResult(value) ? value : undefined;
}

/** Trimming also drops a byte-order mark. */
export async function* linesOf(file: string): AsyncGenerator<string> {
  const input = createReadStream(file);
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) yield line.trim();
  } finally {
    input.destroy();
  }
}

function checksum(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, CHECKSUM_LENGTH);
}
