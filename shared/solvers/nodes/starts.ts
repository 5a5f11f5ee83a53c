import type { Assets } from '../../core/assets';
import { type Vec3, vectorAt } from '../../core/vector';
import { seededRandom } from '../../numerics/random';
import type { FieldSource } from '../../scenario/field-import';
import { fillFromFile } from '../starts/from-file';
import type { NodeLattice } from './mesh';

/** Directions drawn evenly from the sphere, or from the circle in the x–y plane. */
export function randomDirectors({ size }: NodeLattice, seed: number, planar: boolean): (node: number) => Vec3 {
  const draws = new Float64Array(2 * size).map(seededRandom(seed));
  return (node) => {
    const [height, angle] = [planar ? 0 : 2 * draws[2 * node] - 1, 2 * Math.PI * draws[2 * node + 1]];
    return [Math.sqrt(1 - height ** 2) * Math.cos(angle), Math.sqrt(1 - height ** 2) * Math.sin(angle), height];
  };
}

/** The director of a field file, or zero where it has none. */
export function fileDirectors(lattice: NodeLattice, source: FieldSource, assets: Assets): (node: number) => Vec3 {
  const directors = new Float64Array(3 * lattice.size);
  fillFromFile(directors, lattice.grid, source, assets, lattice.counts);
  return (node) => vectorAt(directors, node);
}
