// Genes that come from a user's code, which may be anything.
import { failure, type ClapError } from "../../diagnostics/errors.ts";
import { counted } from "../../diagnostics/wording.ts";
import type { Plan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";
import { decode, geneCount } from "../encodings/decode.ts";
import type { Kernel } from "./instance.ts";

const isList = (genes: unknown): genes is ArrayLike<unknown> =>
  Array.isArray(genes) || (ArrayBuffer.isView(genes) && "length" in genes);

const isGene = (gene: unknown): boolean => typeof gene === "number" && gene >= 0 && gene <= 1;

function shown(value: unknown): string {
  if (typeof value === "number" || value === undefined || value === null) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function faultOf(genes: unknown, dimensions: number): string | undefined {
  if (!isList(genes)) return `the genes are ${shown(genes)}, not a list`;
  if (genes.length !== dimensions) return `got ${counted(genes.length, "gene")}, not ${dimensions}`;
  const index = Array.from(genes).findIndex((gene) => !isGene(gene));
  return index < 0 ? undefined : `the gene at index ${index} is ${shown(genes[index])}`;
}

function badGenes(fault: string | undefined, dimensions: number): ClapError {
  const help = `Give a list of ${dimensions} numbers, each from 0 to 1.`;
  return failure("bad-genes", fault ?? "the genes changed while they were read", help);
}

export function decodeGenes(problem: Problem, encoding: Encoding, genes: ArrayLike<number>): Plan {
  const dimensions = geneCount(problem, encoding);
  const fault = faultOf(genes, dimensions);
  if (fault !== undefined) throw badGenes(fault, dimensions);
  return decode(problem, encoding, Float64Array.from(genes));
}

/** The cost of genes in the kernel's current run. Bad genes throw, and are not counted. */
export function evaluator(kernel: Kernel): (genes: ArrayLike<number>) => number {
  const { dimensions } = kernel.inputs.parameters;
  const { givenGenes, evaluateGiven } = kernel.exports;
  const given = kernel.view(givenGenes(), dimensions);
  return (genes) => {
    let cost = NaN;
    if (genes instanceof Float64Array && genes.length === dimensions) {
      given.set(genes);
      cost = evaluateGiven();
    } else if (isList(genes) && genes.length === dimensions) {
      // `set` would turn null and "0.5" into numbers.
      for (let i = 0; i < dimensions; i++) given[i] = typeof genes[i] === "number" ? genes[i] : NaN;
      cost = evaluateGiven();
    }
    if (Number.isNaN(cost)) throw badGenes(faultOf(genes, dimensions), dimensions);
    return cost;
  };
}
