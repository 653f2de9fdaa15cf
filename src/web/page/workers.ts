import { wrap, type Remote } from "comlink";
import type { Roles } from "../worker/main.ts";

/** A worker that cannot load answers no call, so `onFailure` is all that tells of it. */
export function startWorker(onFailure?: (error: Error) => void): {
  readonly roles: Remote<Roles>;
  readonly worker: Worker;
} {
  const worker = new Worker(new URL("worker.js", document.baseURI), { type: "module" });
  worker.onerror = ({ message }) =>
    onFailure?.(new Error(message ?? "The page could not load its solver. Try again."));
  return { roles: wrap<Roles>(worker), worker };
}
