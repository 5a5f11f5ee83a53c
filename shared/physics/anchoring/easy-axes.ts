import type { Assets } from '../../core/assets';
import { InputError } from '../../core/errors';
import type { Grid } from '../../core/grid';
import {
  AXES,
  type Axis,
  add,
  axesAlong,
  cross,
  dot,
  length,
  normalise,
  scale,
  subtract,
  type Vec3,
  vec3,
} from '../../core/vector';
import type { Anchoring } from '../../scenario/anchoring';
import { compileFormula } from '../../scenario/formula';
import { greyAt, readGreyImage } from '../geometry/image';

/** The axis that a surface anchors to, at a point with the given normal into the fluid. For a cone, the cone's axis. */
export type EasyAxis = (point: Vec3, normal: Vec3) => Vec3;

/** The cosine of the easy cone's half-angle. */
export function coneCosine(anchoring: Anchoring): number {
  return anchoring.kind === 'degenerate-planar' ? 0 : anchoring.kind === 'conical' ? Math.cos(anchoring.angle) : 1;
}

/** W in J/m²: Infinity if strong, 0 if free, undefined where the director is mirrored. */
export function strengthOf(anchoring: Anchoring): number | undefined {
  if (anchoring.kind === 'zero-gradient') return undefined;
  return anchoring.kind === 'free' ? 0 : (anchoring.strength ?? Infinity);
}

/** `direction` projected on the surface and raised from it by `pretilt`. */
function planarAxis(direction: Vec3, normal: Vec3, pretilt: number): Vec3 {
  let along = subtract(direction, scale(normal, dot(direction, normal)));
  if (length(along) < 1e-9) along = cross(normal, Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]);
  return add(scale(normalise(along), Math.cos(pretilt)), scale(normal, Math.sin(pretilt)));
}

/** Throws an InputError for anchoring that names no axis. `normal` is given for a flat face. */
export function checkAnchoring(anchoring: Anchoring, path: string, normal?: Vec3): void {
  if (anchoring.kind === 'planar' && normal && length(cross(anchoring.direction, normal)) < 1e-6) {
    throw InputError.at(`${path}.direction`, 'This is the normal of the wall. Give a direction that lies in the wall.');
  }
  if (anchoring.kind !== 'patterned') return;
  if ((anchoring.director === undefined) === (anchoring.file === undefined)) {
    throw InputError.at(path, 'Patterned anchoring needs either a director or an image file. Give exactly one.');
  }
  for (const [axis, text] of (anchoring.director ?? []).entries()) {
    compileFormula(text, `${path}.director[${axis}]`, [1, 1, 1]);
  }
}

/** An image is seen along `viewAxis` and stretched over the box. */
export function easyAxisOf(
  anchoring: Anchoring,
  path: string,
  grid: Grid,
  assets: Assets,
  viewAxis: Axis,
  reduced = false,
): EasyAxis {
  if (anchoring.kind === 'planar') return (_, normal) => planarAxis(anchoring.direction, normal, anchoring.pretilt);
  if (anchoring.kind !== 'patterned') return (_, normal) => normal;
  const box = scale(grid.cells, grid.spacing);
  const { director, file = '', pretilt } = anchoring;
  if (director) {
    const formulas = AXES.map((axis) => compileFormula(director[axis], `${path}.director[${axis}]`, box, reduced));
    return (point, normal) => {
      const value = vec3((axis) => formulas[axis](point));
      if (length(value) === 0) {
        throw InputError.at(`${path}.director`, 'The formulas give a zero vector on the surface. Keep one non-zero.');
      }
      return pretilt === 0 ? normalise(value) : planarAxis(value, normal, pretilt);
    };
  }
  const bytes = assets.get(file);
  if (!bytes) throw InputError.at(`${path}.file`, `"${file}" was not found. Put it beside the scenario.`);
  const image = readGreyImage(bytes, `${path}.file`);
  const [u, v] = axesAlong(viewAxis);
  return (point, normal) => {
    const angle = Math.PI * greyAt(image, point[u] / box[u], point[v] / box[v]);
    const direction = vec3((axis) => (axis === u ? Math.cos(angle) : axis === v ? Math.sin(angle) : 0));
    return planarAxis(direction, normal, pretilt);
  };
}
