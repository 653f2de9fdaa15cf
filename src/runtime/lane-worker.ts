import { workerData } from "piscina";
import type { Problem } from "../model/problem.ts";
import {
  runLane,
  wholeInstance,
  type LaneResult,
  type LaneTask,
} from "../solver/engines/search/lane.ts";

const instance = wholeInstance(workerData as Problem);

export default function work(tasks: readonly LaneTask[]): LaneResult[] {
  return tasks.map((task) => runLane(instance, task));
}
