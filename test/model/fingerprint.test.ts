import { expect, test } from "vitest";
import { fingerprint } from "../../src/model/fingerprint.ts";

test("key order, the sign of zero and the bits of NaN do not count", () => {
  const negativeNaN = new Float64Array(BigUint64Array.of(0xfff8n << 48n, 1n << 63n).buffer);
  expect(fingerprint({ a: 1, b: negativeNaN })).toBe(
    fingerprint({ b: Float64Array.of(NaN, 0), a: 1 }),
  );
});

test("values that print alike are told apart", () => {
  const values = [["1"], [1], ["a,b"], ["a", "b"], [null], [Infinity], [[1]], Float64Array.of(1)];
  expect(new Set(values.map(fingerprint)).size).toBe(values.length);
});
