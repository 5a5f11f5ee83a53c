import { add, cross, dot, length, scale, type Vec3 } from '../../core/vector';

/**
 * A soliton about the origin, for a positive pitch (n·∇×n < 0) and a far field along +z. It gives the director at an
 * offset from its centre, or undefined where it leaves the background alone.
 */
export type SolitonField = (x: number, y: number, z: number) => Vec3 | undefined;

function fromAngles(polar: number, azimuth: number): Vec3 {
  const sine = Math.sin(polar);
  return [sine * Math.cos(azimuth), sine * Math.sin(azimuth), Math.cos(polar)];
}

/** Rodrigues' rotation of `v` about a unit axis. */
export function turnAbout(axis: Vec3, angle: number, v: Vec3): Vec3 {
  const cosine = Math.cos(angle);
  return add(add(scale(v, cosine), scale(cross(axis, v), Math.sin(angle))), scale(axis, dot(axis, v) * (1 - cosine)));
}

/** The tilt falls linearly from π on the axis to 0 at twice the radius. */
export function skyrmion(radius: number): SolitonField {
  return (x, y) => {
    const r = Math.sqrt(x * x + y * y) / (2 * radius);
    return r < 1 ? fromAngles(Math.PI * (1 - r), Math.atan2(y, x) + Math.PI / 2) : undefined;
  };
}

/** Where a toron's point defects start, as a share of its half height. */
const DEFECT_HEIGHT = 0.7;

/**
 * The tilt is the angle that the two defects subtend, faded to zero on the ellipsoid that bounds the toron. The azimuth
 * turns by π from one defect to the other, which twists the ring along z and makes both defects hyperbolic.
 */
export function toron(radius: number, height: number): SolitonField {
  return (x, y, z) => {
    const r = Math.sqrt(x * x + y * y) / radius;
    const fade = 1 - (r / 2) ** 2 - ((2 * z) / height) ** 2;
    if (fade <= 0) return undefined;
    const level = (2 * z) / (DEFECT_HEIGHT * height);
    const polar = Math.atan2(2 * r * fade, r * r + level * level - 1);
    return fromAngles(polar, Math.atan2(y, x) + (Math.PI / 2) * (1 + level));
  };
}

/** A tube of elliptic section round a ring. The azimuth winds once along the ring and once round the tube. */
export function hopfion(radius: number, height: number): SolitonField {
  return (x, y, z) => {
    const outward = Math.sqrt(x * x + y * y) / radius - 1;
    const upward = (2 * z) / height;
    const s = Math.sqrt(outward * outward + upward * upward);
    if (s >= 1) return undefined;
    return fromAngles(Math.PI * (1 - s), Math.atan2(y, x) + Math.atan2(upward, outward) + Math.PI / 2);
  };
}

/** A finger of the first kind along x, after Ribière, Pirkl and Oswald, Phys. Rev. A 44, 8198. */
export function finger(width: number, height: number): SolitonField {
  return (_, y, z) => {
    if (Math.abs(y) >= width / 2 || Math.abs(z) >= height / 2) return undefined;
    const phase = 2 * Math.PI * (y / width + 0.5);
    const alpha = (Math.PI / 2) * Math.cos((Math.PI * z) / height);
    const beta = (-2 * Math.PI * z) / height;
    const a = Math.sin(alpha) * Math.sin(phase);
    const b = Math.sin(alpha) * Math.cos(alpha) * (1 - Math.cos(phase));
    return [
      a * Math.cos(beta) + b * Math.sin(beta),
      b * Math.cos(beta) - a * Math.sin(beta),
      Math.cos(alpha) ** 2 + Math.sin(alpha) ** 2 * Math.cos(phase),
    ];
  };
}

/** The helix's director at an offset, turned about (x, y, −z) by an angle that reaches a full turn at the radius. */
export function heliknoton(radius: number, hand: number, [x, y, z]: Vec3, helix: Vec3): Vec3 | undefined {
  const distance = length([x, y, z]);
  if (distance >= radius || distance === 0) return undefined;
  return turnAbout(scale([x, y, -z], 1 / distance), (hand * 2 * Math.PI * distance) / radius, helix);
}

/** The mirror image in y = 0, which suits a negative pitch. */
export function mirrored(field: SolitonField): SolitonField {
  return (x, y, z) => {
    const n = field(x, -y, z);
    return n && [n[0], -n[1], n[2]];
  };
}

export function turnedAboutZ(field: SolitonField, angle: number): SolitonField {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return (x, y, z) => {
    const n = field(cosine * x + sine * y, cosine * y - sine * x, z);
    return n && [cosine * n[0] - sine * n[1], sine * n[0] + cosine * n[1], n[2]];
  };
}

/** `n` after the least rotation that takes +z to `background`. */
export function carriedTo([bx, by, bz]: Vec3, [x, y, z]: Vec3): Vec3 {
  if (bz < -1 + 1e-9) return [x, -y, -z];
  const along = bx * x + by * y;
  const lift = z - along / (1 + bz);
  return [x + bx * lift, y + by * lift, bz * z - along];
}
