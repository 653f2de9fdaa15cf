import { workerData } from "piscina";
import type { Problem } from "../model/problem.ts";
import { runLane, wholeInstance, type LaneTask } from "../solver/engines/search/lane.ts";

async function laneOf(problem: Problem): Promise<(task: never) => unknown> {
  if (problem.tours) {
    const { routerFor } = await import("../solver/engines/tours/terms.ts");
    const router = routerFor(problem);
    return (task) => router.run(task);
  }
  const instance = wholeInstance(problem);
  return (task: LaneTask) => runLane(instance, task);
}

const run = await laneOf(workerData as Problem);

export default function work(tasks: readonly never[]): unknown[] {
  return tasks.map(run);
}
