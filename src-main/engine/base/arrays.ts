function pickNumbers(values: Float64Array, indices: ArrayLike<number>, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
}

export function picked<Values extends Float64Array | Float32Array | Uint8Array | Int8Array | Int32Array>(
  values: Values,
  indices: ArrayLike<number>,
): Values {
  const out = new (values.constructor as new (length: number) => Values)(indices.length);
  // One loop for every kind of array would run at a fraction of the speed.
  if (values instanceof Float64Array) pickNumbers(values, indices, out as Float64Array);
  else for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
  return out;
}

export function indicesWhere(length: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (test(i)) indices[count++] = i;
  return indices.subarray(0, count);
}

/** At most `count` of them, evenly spread. */
export function thinned(indices: Int32Array, count: number): Int32Array {
  return indices.length <= count
    ? indices
    : new Int32Array(count).map((_, i) => indices[Math.floor((i * indices.length) / count)]);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)?.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Runs of equal keys, as [first, last + 1). */
export function findRuns(length: number, keyAt: (index: number) => unknown): [from: number, to: number][] {
  const runs: [number, number][] = [];
  for (let from = 0, to = 0; from < length; from = to) {
    const key = keyAt(from);
    while (to < length && keyAt(to) === key) to++;
    runs.push([from, to]);
  }
  return runs;
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** As `Math.min(...values)`, which overflows the stack on a long array. */
export function least(values: ArrayLike<number>): number {
  let found = Number.POSITIVE_INFINITY;
  for (let i = 0; i < values.length; i++) found = Math.min(found, values[i]);
  return found;
}

export function greatest(values: ArrayLike<number>): number {
  let found = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < values.length; i++) found = Math.max(found, values[i]);
  return found;
}
