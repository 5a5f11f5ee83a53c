export interface Tap {
  readonly offset: number;
  readonly weight: number;
}

/** A Gaussian is cut off at so many standard deviations. */
const REACH = 4;
const MOST_TAPS = 100_000;

/**
 * The weights of a Gaussian of this standard deviation, in samples, on a line of `count` samples. On a periodic line
 * they wrap. Otherwise those that can reach no sample are left out, and their weight is lost.
 */
export function gaussianTaps(deviation: number, count: number, periodic: boolean): Tap[] {
  const reach = Math.min(MOST_TAPS, Math.floor(REACH * deviation));
  const weights = new Map<number, number>();
  let total = 0;
  for (let offset = -reach; offset <= reach; offset++) {
    const weight = Math.exp(-0.5 * (offset / deviation) ** 2);
    const place = periodic ? ((offset % count) + count) % count : offset;
    total += weight;
    if (Math.abs(place) <= count) weights.set(place, (weights.get(place) ?? 0) + weight);
  }
  return [...weights].map(([offset, weight]) => ({ offset, weight: weight / total }));
}

/** Blurs every line of `count` samples that lie `stride` apart. Beyond the ends of a line that does not wrap all is zero. */
export function blurLines(
  values: Float32Array,
  count: number,
  stride: number,
  deviation: number,
  periodic: boolean,
): Float32Array {
  const blurred = new Float32Array(values.length);
  for (const { offset, weight } of gaussianTaps(deviation, count, periodic)) {
    for (let block = 0; block < values.length; block += count * stride) {
      for (let place = 0; place < count; place++) {
        const source = periodic ? (place + offset) % count : place + offset;
        if (source < 0 || source >= count) continue;
        for (let line = block; line < block + stride; line++) {
          blurred[line + place * stride] += weight * values[line + source * stride];
        }
      }
    }
  }
  return blurred;
}
