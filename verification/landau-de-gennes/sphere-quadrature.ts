import { gaussLegendre } from '../../shared/numerics/quadrature';

/**
 * What `binghamMoments` gives, by a product rule of `count` × `count` points on an octant whose pole is the x axis. For
 * b1 and b2 down to −100, 32 points are good to 1e-8, and 64 to round-off.
 */
export function momentsByQuadrature(count: number): (b1: number, b2: number) => number[] {
  const heights = gaussLegendre(count);
  const shares = Array.from({ length: count }, (_, k) => Math.sin((Math.PI * (k + 0.5)) / (2 * count)) ** 2);
  return (b1, b2) => {
    let z = 0;
    let x2 = 0;
    let y2 = 0;
    let x4 = 0;
    let x2y2 = 0;
    let y4 = 0;
    for (const { position, weight } of heights) {
      const xx = position * position;
      for (const share of shares) {
        const yy = (1 - xx) * share;
        const density = weight * Math.exp(b1 * xx + b2 * yy);
        z += density;
        x2 += density * xx;
        y2 += density * yy;
        x4 += density * xx * xx;
        x2y2 += density * xx * yy;
        y4 += density * yy * yy;
      }
    }
    return [(4 * Math.PI * z) / count, x2 / z, y2 / z, x4 / z, x2y2 / z, y4 / z];
  };
}
