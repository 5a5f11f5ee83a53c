import { z } from 'zod';
import type { FieldSlot } from '../../compute/program';
import { InputError } from '../../core/errors';
import { cellCount, type Grid } from '../../core/grid';
import type { Checkpoint, StateArray } from '../model';
import { type Clock, clockSchema, directorStepOf, type Stepping, timeOf } from './clock';
import { changeViscosity, VELOCITIES } from './populations';

const stateSchema = clockSchema.extend({
  directorStep: z.number(),
  speedUnit: z.number(),
  stressUnit: z.number(),
  latticeViscosity: z.number().optional(),
});

/** The fields that carry over from one step to the next, by their names in a checkpoint. The first is required. */
export type StateFields = readonly (readonly [string, FieldSlot])[];

export const stateFieldsOf = (slots: Readonly<Record<string, FieldSlot | undefined>>): StateFields =>
  Object.entries(slots).flatMap(([name, slot]) => (slot ? [[name, slot] as const] : []));

export async function saveFields(engine: Stepping, carried: StateFields, clock: Clock): Promise<Checkpoint> {
  const arrays: Record<string, StateArray> = {};
  for (const [name, slot] of carried) arrays[name] = await engine.program.read(slot);
  const { speed, stress } = engine.plan.steps.units;
  return {
    time: timeOf(engine, clock),
    state: {
      ...clock,
      directorStep: directorStepOf(engine),
      speedUnit: speed,
      stressUnit: stress,
      latticeViscosity: engine.plan.steps.latticeViscosity,
    },
    arrays,
  };
}

/** The clock to go on with, and the arrays with the flow in this engine's lattice units. Throws if they do not fit. */
export function openCheckpoint(
  engine: Stepping & { readonly plan: { readonly grid: Grid } },
  carried: StateFields,
  { time, state, arrays }: Checkpoint,
  solid?: ArrayLike<number>,
): { clock: Clock; arrays: Readonly<Record<string, StateArray | undefined>> } {
  const { grid, steps } = engine.plan;
  const cells = cellCount(grid);
  const parsed = stateSchema.safeParse(state);
  const fits = carried.every(([name, slot]) => !arrays[name] || arrays[name].length === cells * slot.components);
  if (!parsed.success || !arrays[carried[0][0]] || !fits) {
    throw InputError.at(
      'grid.cells',
      'The checkpoint is of another grid or model. Keep both as they were, or start afresh.',
    );
  }
  const { directorStep, speedUnit, stressUnit, latticeViscosity = steps.latticeViscosity, ...clock } = parsed.data;
  // With another time compression the same flow has other lattice values. The populations are linear in it.
  const speedRatio = speedUnit / steps.units.speed;
  const ratios: Record<string, number> = {
    populations: speedRatio,
    velocity: speedRatio,
    lastVelocity: speedRatio,
    pressure: stressUnit / steps.units.stress,
  };
  const rescaled = ([name, { components }]: StateFields[number]): StateArray | undefined =>
    name in ratios
      ? arrays[name]?.map((value, at) => (solid?.[Math.floor(at / components)] ? 0 : value * ratios[name]))
      : arrays[name];
  const sameStep = Math.abs(directorStep / directorStepOf(engine) - 1) < 1e-12;
  const fitted = Object.fromEntries(carried.map((field) => [field[0], rescaled(field)]));
  // After an odd number of flow steps the populations have already collided, and are left to settle by themselves.
  const aboutToCollide = clock.flowSteps % 2 === 0 && fitted.populations?.length === VELOCITIES * cells;
  if (fitted.populations && aboutToCollide && latticeViscosity !== steps.latticeViscosity) {
    changeViscosity(fitted.populations, latticeViscosity, steps.latticeViscosity);
  }
  return {
    clock: sameStep ? clock : { ...clock, origin: time, stepsSinceOrigin: 0 },
    arrays: fitted,
  };
}
