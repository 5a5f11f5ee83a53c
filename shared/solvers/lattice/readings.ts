import type { GridProgram, RealArray } from '../../compute/program';
import type { Field } from '../../core/frame';
import { cellCount, type Grid } from '../../core/grid';
import type { Solids } from '../../physics/geometry/solids';
import type { FlowFields } from './flow';
import type { Steps } from './steps';

/** Scales `data` in place. */
export function scaled(data: RealArray, components: number, factor: number, shift = 0): Field {
  for (let at = 0; at < data.length; at++) data[at] = data[at] * factor + shift;
  return { components, data };
}

export function sumOf(data: RealArray): number {
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += data[at];
  return sum;
}

/** The `solid` field of a frame, if there are solids. */
export function solidField({ solids }: { readonly solids?: Solids }): { solid?: Field } {
  return solids ? { solid: { components: 1, data: Float32Array.from(solids.owner) } } : {};
}

/** The velocity and the pressure in SI, at rest without a flow, and the lattice's mass in excess of its cells. */
export async function readFlow(
  program: GridProgram,
  { grid, steps }: { readonly grid: Grid; readonly steps: Steps },
  flow: FlowFields | undefined,
): Promise<{ velocity: Field; pressure: Field; excessCells: number }> {
  const velocity = flow ? await program.read(flow.velocity) : new Float32Array(3 * cellCount(grid));
  const pressure = flow ? await program.read(flow.pressure) : new Float32Array(cellCount(grid));
  return {
    excessCells: 3 * sumOf(pressure),
    velocity: scaled(velocity, 3, steps.units.speed),
    pressure: scaled(pressure, 1, steps.units.stress, steps.ambientPressure),
  };
}
