// JSON lines: clap says what the run is, the program sends lists of gene vectors, and clap answers
// each with their costs. A list that the budget does not cover is answered with `null`.
// What a module is handed besides, a program asks for with an object of one key.
import type { Writable } from "node:stream";
import { failure, type ClapError } from "../../diagnostics/errors.ts";
import { grouped, quoted } from "../../diagnostics/wording.ts";
import type { OwnSearch } from "../../model/run-plan.ts";
import type { OwnRun } from "../../optimizers/index.ts";
import type { Knowledge } from "./knowledge.ts";

const LONGEST_LINE = 200_000_000;

export class Dialogue {
  private readonly run: OwnRun;
  private readonly knowledge: Knowledge;
  private readonly output: Writable;
  private unfinished = "";
  private isOver = false;

  constructor(
    run: OwnRun,
    { evaluations, settings }: OwnSearch,
    knowledge: Knowledge,
    output: Writable,
  ) {
    this.knowledge = knowledge;
    this.run = run;
    this.output = output;
    this.say({ dimensions: run.dimensions, evaluations, seed: run.seed, settings });
  }

  /** Takes what the program prints, however it is cut up. Throws at nonsense or bad genes. */
  hear(text: string): void {
    if (this.isOver) return;
    const lines = text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop()!;
    for (const line of lines) if (!this.isOver && line.trim() !== "") this.answer(line.trim());
    if (this.unfinished.length > LONGEST_LINE)
      throw nonsense(`a line of more than ${grouped(LONGEST_LINE)} characters`);
  }

  private answer(line: string): void {
    const { knowledge, run } = this;
    const message = parsed(line) ?? parsedLoosely(line);
    const entries = Array.isArray(message)
      ? [["evaluate", message]]
      : Object.entries(message ?? {});
    const [key, value] = entries.length === 1 ? entries[0] : [];
    if (key === "get" && (value === "problem" || value === "layout"))
      return this.say(value === "problem" ? knowledge.problem : knowledge.layout);
    if (key === "distances" && Array.isArray(value))
      return this.say(value.map(knowledge.distances));
    if (Array.isArray(value) && value.every(Array.isArray)) {
      if (key === "decode") return this.say(value.map(knowledge.decode));
      if (key === "inspect") return this.spend(value, knowledge.inspect);
      if (key === "evaluate") return this.spend(value, run.evaluate);
    }
    throw nonsense(`${quoted(line)}, which is not a list of gene vectors or a request`);
  }

  private spend(vectors: readonly number[][], evaluate: (genes: number[]) => unknown): void {
    const costs = [];
    for (const genes of vectors) if (!this.run.spent) costs.push(evaluate(genes));
    this.isOver = this.run.spent && (costs.length < vectors.length || vectors.length === 0);
    this.say(this.isOver ? null : costs);
    if (this.isOver) this.output.end();
  }

  private say(message: unknown): void {
    this.output.write(`${JSON.stringify(message)}\n`);
  }
}

function parsed(line: string, revive?: Parameters<typeof JSON.parse>[1]): unknown {
  try {
    return JSON.parse(line, revive);
  } catch {
    return undefined;
  }
}

/** Python writes NaN and Infinity, which JSON lacks. They are bad genes, not bad grammar. */
function parsedLoosely(line: string): unknown {
  const marked = line.replace(/-?\b(NaN|Infinity)\b/g, '"$&"');
  return parsed(marked, (_, item) => (typeof item === "string" ? Number(item) : item));
}

function nonsense(what: string): ClapError {
  const help =
    'Each line of its output must be JSON, as in [[0.1, 0.5], [0.7, 0.2]] or {"get": "problem"}. Print anything else to standard error.';
  return failure("optimizer-protocol", `its program printed ${what}`, help);
}
