import type { FieldSlot, GridProgram, RealArray } from '../../compute/program';
import type { Field } from '../../core/frame';
import { cellCount, type Grid } from '../../core/grid';
import type { Solids } from '../../physics/geometry/solids';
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
  return solids ? { solid: { components: 1, data: new Float32Array(solids.owner) } } : {};
}

/** A field that a scenario may lack reads as undefined. */
type Readings<Slots> = {
  readonly [Name in keyof Slots]: Slots[Name] extends FieldSlot ? RealArray : RealArray | undefined;
};

/** Reads all the fields of a frame with one wait for the device: some by name, and others as a list. */
export async function readTogether<Slots extends Readonly<Record<string, FieldSlot | undefined>>>(
  program: GridProgram,
  slots: Slots,
  list: readonly FieldSlot[] = [],
): Promise<[named: Readings<Slots>, listed: RealArray[]]> {
  const present = Object.entries(slots).flatMap(([name, slot]) => (slot ? [{ name, slot }] : []));
  const arrays = await program.readAll([...present.map(({ slot }) => slot), ...list]);
  const named = Object.fromEntries(present.map(({ name }, at) => [name, arrays[at]])) as Readings<Slots>;
  return [named, arrays.slice(present.length)];
}

/** The lattice's velocity and pressure in SI, at rest without a flow, and its mass in excess of its cells. */
export function flowInSI(
  { grid, steps }: { readonly grid: Grid; readonly steps: Steps },
  lattice: { readonly velocity?: RealArray; readonly pressure?: RealArray },
): { velocity: Field; pressure: Field; excessCells: number } {
  const { velocity = new Float32Array(3 * cellCount(grid)), pressure = new Float32Array(cellCount(grid)) } = lattice;
  return {
    excessCells: 3 * sumOf(pressure),
    velocity: scaled(velocity, 3, steps.units.speed),
    pressure: scaled(pressure, 1, steps.units.stress, steps.ambientPressure),
  };
}
