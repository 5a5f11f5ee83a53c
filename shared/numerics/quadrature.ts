export interface QuadraturePoint {
  readonly position: number;
  readonly weight: number;
}

/** Gauss's rule on [0, 1], exact for polynomials of degree below twice the count. */
export function gaussLegendre(count: number): QuadraturePoint[] {
  return Array.from({ length: count }, (_, index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [value, before] = [1, 0];
      for (let n = 1; n <= count; n++) [value, before] = [((2 * n - 1) * x * value - (n - 1) * before) / n, value];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { position: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}
