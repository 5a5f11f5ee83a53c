/** The squared cosine of a cone's half-angle, which is just under 45°. */
const LEAST_SQUARE = 0.51;

/**
 * For each director, the cone about ±x, ±y or ±z that it lies in, as one of six bits, or 0 if it lies in none. Any two
 * in one cone make an acute angle, so searches for opposed directors can pass over the cells that share a bit.
 */
export function conesOf(n: Float32Array | Float64Array): Uint8Array {
  const cones = new Uint8Array(n.length / 3);
  for (let cell = 0; cell < cones.length; cell++) {
    const x = n[3 * cell];
    const y = n[3 * cell + 1];
    const z = n[3 * cell + 2];
    const least = LEAST_SQUARE * (x * x + y * y + z * z);
    if (z * z > least) cones[cell] = z > 0 ? 16 : 32;
    else if (x * x > least) cones[cell] = x > 0 ? 1 : 2;
    else if (y * y > least) cones[cell] = y > 0 ? 4 : 8;
  }
  return cones;
}
