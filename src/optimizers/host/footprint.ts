import type { Problem } from "../../model/problem.ts";
import type { Encoding, SwarmSearch } from "../../model/run-plan.ts";
import { geneCount } from "../encodings/decode.ts";
import { candidatesOf, slotRange } from "../encodings/slots.ts";
import { kernelProblem } from "./kernel-problem.ts";

/** A run lives in one 32-bit WebAssembly memory. */
export const SWARM_MEMORY_LIMIT = 2 * 1024 * 1024 * 1024;

/** The allocator's header, the zeros after a vector, and its share of the object that owns it. */
const VECTOR_OVERHEAD = 192;

function vectorBytes(problem: Problem, encoding: Encoding): number {
  return 8 * geneCount(problem, encoding) + VECTOR_OVERHEAD;
}

function scorerBytes(problem: Problem): number {
  return 16 * problem.points.names.length + 152 * slotRange(problem).max + 10 * VECTOR_OVERHEAD;
}

/** At least the bytes that the kernel allocates to evaluate genes. */
export function objectiveMemory(problem: Problem, encoding: Encoding): number {
  const held = problemBytes(kernelProblem(problem, encoding) ?? problem);
  return held + 5 * vectorBytes(problem, encoding) + 3 * scorerBytes(problem);
}

/** At least the bytes that the kernel allocates for one run. */
export function swarmMemory(problem: Problem, search: SwarmSearch): number {
  const genes = geneCount(problem, search.encoding);
  const vector = vectorBytes(problem, search.encoding);
  const scorer = scorerBytes(problem);
  return Math.ceil(objectiveMemory(problem, search.encoding) + searchBytes());

  function searchBytes(): number {
    if (search.algorithm === "abc") {
      return search.settings.employed * (vector + scorer) + 4 * search.settings.onlookers;
    }
    if (search.algorithm !== "ldes") return 3 * search.settings.population * vector;
    const { population, archive_rate, neighbour_share, memory } = search.settings;
    const archive = Math.min(search.evaluations, (archive_rate + 1) * population);
    const neighbours = neighbour_share * population + 4;
    const rank = Math.min(neighbours, genes + 4);
    const matrices = 2 * rank * (8 * rank + VECTOR_OVERHEAD);
    const vectors = population + archive + neighbours + rank + 14;
    return vectors * vector + matrices + 64 * population + 24 * memory;
  }
}

function problemBytes(problem: Problem): number {
  const { map, points, existing, distances, pairCosts } = problem;
  const anchors = existing.names.length + (candidatesOf(problem)?.names.length ?? 0);
  const table = distances ? distances.fromExisting.length + distances.fromCandidates.length : 0;
  const cells = (map.grid.rows + 2) * (map.grid.columns + 2);
  return (
    128 * 1024 +
    132 * points.names.length +
    108 * anchors +
    8 * (table * (pairCosts ? 2 : 1) + cells)
  );
}

/** For each point, to decode genes and score their plan. */
const PLAIN_SCORER_WORK = 500;

/** A deterministic estimate of one full evaluation's time, in units of about a nanosecond. */
export function evaluationWork(problem: Problem, encoding: Encoding): number {
  const points = problem.points.names.length;
  if (kernelProblem(problem, encoding) === null) return PLAIN_SCORER_WORK * (points + 10);
  const ranking = encoding === "tes" ? 0 : points * Math.min(points / 15, 7);
  return 45 + placingWork(problem) + points * tripWork(problem) + ranking;
}

/** The same for one run. */
export function swarmWork(problem: Problem, search: SwarmSearch): number {
  const genes = geneCount(problem, search.encoding);
  const points = problem.points.names.length;
  const slots = slotRange(problem).max;
  const isTes = search.encoding === "tes";
  const placing = placingWork(problem);
  const trips = points * tripWork(problem);
  const evaluation = evaluationWork(problem, search.encoding);
  return Math.ceil(search.evaluations * perEvaluation());

  function perEvaluation(): number {
    if (kernelProblem(problem, search.encoding) === null) return evaluation;
    if (search.algorithm === "abc") {
      const movesDepot = (2 * slots) / genes;
      return (
        45 + movesDepot * placing + (isTes ? movesDepot * trips + points / 10 : trips + 2 * points)
      );
    }
    if (search.algorithm !== "ldes") return evaluation + 2 * genes;
    const { population, neighbour_share, covariance_rate } = search.settings;
    const rank = Math.min(genes, (neighbour_share * population) / 2);
    return evaluation + 200 + 4 * genes + covariance_rate * rank * genes * 0.45;
  }
}

function placingWork(problem: Problem): number {
  return slotRange(problem).max * (10 + 10 * Math.sqrt(candidatesOf(problem)?.names.length ?? 0));
}

function tripWork({ map, distances, depots }: Problem): number {
  if (distances === null && map.distance === "great_circle") return 6;
  const isPlain = map.distance === "manhattan" && map.rounding === "none";
  return distances === null && isPlain && depots.maxDistance === Infinity ? 2 : 3.5;
}
