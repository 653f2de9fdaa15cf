// The fields of a problem by their paths, such as `depots.budget`.
import type { Problem } from "./problem.ts";

type Block =
  | "map"
  | "points"
  | "sites"
  | "existing"
  | "sizes"
  | "sources"
  | "depots"
  | "service"
  | "costs"
  | "weights";

export type Field =
  | Exclude<keyof Problem, Block>
  | { [B in Block]: `${B}.${keyof NonNullable<Problem[B]> & string}` }[Block];

/** The problem with one field changed. Undefined takes an optional field out. */
export function withField(problem: Problem, field: Field | Block, value: unknown): Problem {
  const [block, key] = field.split(".") as [Block, string | undefined];
  if (key === undefined) return { ...problem, [block]: value };
  return problem[block] ? { ...problem, [block]: { ...problem[block], [key]: value } } : problem;
}
