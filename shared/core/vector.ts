export type Vec3 = readonly [number, number, number];
export type Axis = 0 | 1 | 2;

export const AXES: readonly Axis[] = [0, 1, 2];
export const AXIS_NAMES = ['x', 'y', 'z'] as const;

/** Decides between n and −n where nothing else does. No axis or diagonal of the grid is perpendicular to it. */
export const TIE_BREAKER: Vec3 = [1, 1.1, 1.21];

export const vec3 = (component: (axis: Axis) => number): Vec3 => [component(0), component(1), component(2)];
export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const normalise = (a: Vec3): Vec3 => scale(a, 1 / length(a));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The vector stored for one cell of an interleaved three-component array. */
export function vectorAt(data: ArrayLike<number>, cell: number): Vec3 {
  return [data[3 * cell], data[3 * cell + 1], data[3 * cell + 2]];
}

/** The two axes that lie in a face, in rising order. */
export const axesAlong = (axis: Axis): [Axis, Axis] => [axis === 0 ? 1 : 0, axis === 2 ? 1 : 2];
