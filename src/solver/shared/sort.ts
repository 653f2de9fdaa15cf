const SHORT = 48;

/** Sorts indices by rising key, in place, ties in their given order. */
export function sortByKey(indices: number[], key: ArrayLike<number>): number[] {
  if (indices.length > SHORT) return indices.sort((a, b) => key[a] - key[b]);
  // Most lists are a dozen long, where calling a comparator would cost more than the sorting.
  for (let end = 1; end < indices.length; end++) {
    const moved = indices[end];
    let place = end;
    for (; place > 0 && key[indices[place - 1]] > key[moved]; place--) {
      indices[place] = indices[place - 1];
    }
    indices[place] = moved;
  }
  return indices;
}

/** About how many nanoseconds a list of this length takes to sort. */
export function sortWork(length: number): number {
  return length * (length > SHORT ? 160 : 15 + 1.5 * length);
}
