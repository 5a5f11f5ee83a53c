import type { Vec3 } from '../../core/vector';

/** Signed distance in metres, negative inside. It never overstates the distance to the surface. */
export type Distance = (p: Vec3) => number;

/** A body about the origin. */
export interface Shape {
  readonly distance: Distance;
  /** A smoother field whose gradient is the normal, where that of `distance` would show pixels. */
  readonly smoothDistance?: Distance;
  /** Half the edges of a box that holds it; Infinity along an axis on which it never ends. */
  readonly halfSize: Vec3;
  /** Of its thinnest feature. */
  readonly thickness: number;
}

const norm = (a: number, b: number): number => Math.sqrt(a * a + b * b);

/** The distance to the overlap of two bodies whose surfaces meet at right angles. */
export function overlap(a: number, b: number): number {
  return a > 0 && b > 0 ? norm(a, b) : Math.max(a, b);
}

export function sphere(radius: number): Shape {
  return {
    distance: (p) => Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]) - radius,
    halfSize: [radius, radius, radius],
    thickness: 2 * radius,
  };
}

export function cylinder(radius: number, height = Infinity): Shape {
  return {
    distance: (p) => overlap(norm(p[0], p[1]) - radius, Math.abs(p[2]) - height / 2),
    halfSize: [radius, radius, height / 2],
    thickness: Math.min(2 * radius, height),
  };
}

export function block([a, b, c]: Vec3): Shape {
  return {
    distance: (p) => overlap(overlap(Math.abs(p[0]) - a / 2, Math.abs(p[1]) - b / 2), Math.abs(p[2]) - c / 2),
    halfSize: [a / 2, b / 2, c / 2],
    thickness: Math.min(a, b, c),
  };
}

export function ridges(period: number, width: number, height: number): Shape {
  return {
    distance: (p) => overlap(Math.abs(p[0] - period * Math.round(p[0] / period)) - width / 2, Math.abs(p[2]) - height),
    halfSize: [Infinity, Infinity, height],
    thickness: Math.min(width, period - width, height),
  };
}

export type Corner = readonly [x: number, y: number];

/** A polygon in the x–y plane, drawn out along z. */
export function prism(corners: readonly Corner[], height = Infinity): Distance {
  return ([x, y, z]) => {
    let nearest = Infinity;
    let inside = false;
    let [ax, ay] = corners[corners.length - 1];
    for (const [bx, by] of corners) {
      const ex = bx - ax;
      const ey = by - ay;
      const along = Math.min(1, Math.max(0, ((x - ax) * ex + (y - ay) * ey) / (ex * ex + ey * ey || 1)));
      nearest = Math.min(nearest, norm(x - ax - along * ex, y - ay - along * ey));
      if (ay > y !== by > y && x < ax + ((y - ay) / ey) * ex) inside = !inside;
      ax = bx;
      ay = by;
    }
    return overlap(inside ? -nearest : nearest, Math.abs(z) - height / 2);
  };
}

const PIECES_PER_PERIOD = 128;

/** All that lies below z = h sin(θ + A sin θ), with θ = 2πx/period. */
export function blazedFloor(period: number, amplitude: number, asymmetry: number): Shape {
  const heightAt = (x: number): number => {
    const phase = (2 * Math.PI * x) / period;
    return amplitude * Math.sin(phase + asymmetry * Math.sin(phase));
  };
  // The nearest point of the surface is never more than half a period to either side.
  const outline = Array.from({ length: 2 * PIECES_PER_PERIOD + 1 }, (_, piece): Corner => {
    const x = period * (piece / PIECES_PER_PERIOD - 1);
    return [x, heightAt(x)];
  });
  const deep = -1e3 * (amplitude + period);
  const section = prism([...outline, [1e3 * period, 0], [0, deep], [-1e3 * period, 0]]);
  return {
    distance: (p) => section([p[0] - period * Math.round(p[0] / period), p[2], 0]),
    halfSize: [Infinity, Infinity, Infinity],
    thickness: period / 2,
  };
}
