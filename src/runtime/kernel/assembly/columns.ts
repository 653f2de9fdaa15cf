import { columnLength, copyColumn } from "./host";
import { Vector } from "./vector";

/** A copy of one of the host's columns of numbers. */
export function column(name: string): Vector {
  const vector = Vector.zeros(columnLength(name));
  copyColumn(name, changetype<usize>(vector));
  return vector;
}
