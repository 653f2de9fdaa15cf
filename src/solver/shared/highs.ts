import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** HiGHS is 3.5 MB of WebAssembly, so it is loaded on first use, and once for each thread. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= import("highs").then(({ default: load }) => load()));
}
