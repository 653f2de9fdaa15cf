// The plain engine: HiGHS's own branch and cut on the whole programme. It knows nothing of depots,
// so it takes every rule and goal as it comes, and is the check on the other engines.
import type { ProgrammeSearch } from "../../formulation/context.ts";
import { Fixings } from "../../formulation/fixings.ts";
import { solveSubMip } from "../../formulation/sub-mip.ts";

/** `allowance` is in units of work. HiGHS cannot be resumed, so it has one run. */
export function plainSearch(allowance: number): ProgrammeSearch {
  return function* (context) {
    const fixings = Fixings.of(context.programme);
    context.prove(
      context.propagate(fixings)
        ? solveSubMip(context, fixings, allowance, "whole").bound
        : Infinity,
    );
    yield;
  };
}
