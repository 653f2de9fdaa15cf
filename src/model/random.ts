const TWO_TO_32 = 4_294_967_296;

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3's finalizer. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * xoshiro128** (Blackman and Vigna). It lives here, not in a dependency, because stored scenarios
 * with `points.random` need the same stream in every release.
 */
export class Random {
  private readonly state = new Int32Array(4);

  /** The stream depends on every key, each a whole number from 0 to 2^53 − 1. */
  constructor(...keys: number[]) {
    for (let i = 0; i < 4; i++) {
      let word = Math.imul(i + 1, 0x9e3779b9);
      for (const key of keys) word = scramble(scramble(word ^ key) + Math.floor(key / TWO_TO_32));
      this.state[i] = word;
    }
  }

  uint32(): number {
    const state = this.state;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 0;
  }

  /** In [0, 1). */
  uniform(): number {
    return this.uint32() / TWO_TO_32;
  }

  /** A whole number from 0 to count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }
}
