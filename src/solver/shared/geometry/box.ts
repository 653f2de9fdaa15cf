import type { Interval } from "../../../model/problem.ts";

export interface Box {
  readonly x: Interval;
  readonly y: Interval;
}

export function clamp(value: number, { min, max }: Interval): number {
  return value < min ? min : value > max ? max : value;
}

export function width({ min, max }: Interval): number {
  return max - min;
}

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box.x.min && x <= box.x.max && y >= box.y.min && y <= box.y.max;
}

export function middle({ min, max }: Interval): number {
  return (min + max) / 2;
}

export function quarters({ x, y }: Box): Box[] {
  const halves = (interval: Interval): Interval[] =>
    interval.min === interval.max
      ? [interval]
      : [
          { min: interval.min, max: middle(interval) },
          { min: middle(interval), max: interval.max },
        ];
  return halves(x).flatMap((across) => halves(y).map((up) => ({ x: across, y: up })));
}
