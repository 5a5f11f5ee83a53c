import type { FieldSlot } from '../../../compute/program';
import { cellCount } from '../../../core/grid';
import { type ProgramBuilder, wgsl } from '../../../solvers/lattice/builder';
import type { Signs } from '.';

/** The signs of the easy axes, as the kernels hold them. */
export interface WallSigns {
  readonly field?: FieldSlot;
  /** The content of that field beside a given director. */
  beside(director: ArrayLike<number>): Float32Array;
}

/** Gives a channel to each face of a cell that may be `anchored`. The two of an axis share one, unless it has a single cell. */
export function signFields(
  builder: ProgramBuilder,
  anchored: readonly boolean[],
  scene?: { readonly director: Float64Array; readonly signs: Signs },
): WallSigns {
  const { grid } = builder;
  const keyOf = (face: number): number => (grid.cells[face >> 1] > 1 ? face & ~1 : face);
  const keys = [...new Set(anchored.flatMap((needed, face) => (needed ? [keyOf(face)] : [])))];
  const beside = (director: ArrayLike<number>): Float32Array => {
    const data = new Float32Array(keys.length * cellCount(grid)).fill(1);
    for (const { anchor, sign } of scene?.signs.ofWalls(director) ?? []) {
      const axis = anchor.offset.findIndex((step) => step !== 0);
      data[keys.length * anchor.cell + keys.indexOf(keyOf(2 * axis + Number(anchor.offset[axis] > 0)))] = sign;
    }
    return data;
  };
  const field = keys.length > 0 ? builder.allocate(keys.length, () => beside(scene?.director ?? [])) : undefined;
  const channelOf = (face: number): number =>
    field && anchored[face] ? field.channel + keys.indexOf(keyOf(face)) : -1;
  builder.define({ WALL_SIGN: wgsl.array(anchored.map((_, face) => wgsl.int(channelOf(face)))) });
  return { field, beside };
}
