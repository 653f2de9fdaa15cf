// SplitMix64 (Steele, Lea and Flood 2014).
let state: u64 = 0;

export function seedRandom(high: u32, low: u32): void {
  state = ((<u64>high) << 32) | (<u64>low);
}

function word(): u32 {
  let mixed = (state += 0x9e3779b97f4a7c15);
  mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
  return <u32>(((mixed ^ (mixed >> 27)) * 0x94d049bb133111eb) >> 32);
}

/** In (0, 1). */
export function uniform(): f64 {
  return (<f64>(<i64>word()) + 0.5) * (1 / 4294967296.0);
}

/** A whole number from 0 to count − 1. */
export function below(count: i32): i32 {
  return <i32>((<u64>word() * <u64>(<u32>count)) >> 32);
}
