import { z } from 'zod';
import type { FieldSlot } from '../../compute/program';
import { InputError } from '../../errors';
import { cellCount } from '../../grid';
import type { Checkpoint, StateArray } from '../model';
import type { Engine } from './engine';
import { settle } from './start';

/** Time is counted in whole director steps from the last change of step size, so that it carries no round-off. */
const clockSchema = z.object({
  origin: z.number(),
  stepsSinceOrigin: z.int(),
  flowSteps: z.int(),
  directorSteps: z.int(),
});
const stateSchema = clockSchema.extend({ directorStep: z.number(), speedUnit: z.number(), stressUnit: z.number() });

export type Clock = z.infer<typeof clockSchema>;

export const directorStepOf = ({ plan: { steps } }: Engine): number => steps.interval * steps.units.time;

/** The fields that carry over from one step to the next, by their names in a checkpoint. */
function lastingFields({ fields }: Engine): [string, FieldSlot][] {
  const slots = {
    director: fields.director,
    ...fields.flow,
    potential: fields.potential?.field,
    ...Object.fromEntries(fields.walls.directors.map((slot, face) => [`wallDirector${face}`, slot])),
  };
  return Object.entries(slots).flatMap(([name, slot]): [string, FieldSlot][] => (slot ? [[name, slot]] : []));
}

export async function save(engine: Engine, clock: Clock, time: number): Promise<Checkpoint> {
  const arrays: Record<string, StateArray> = {};
  for (const [name, slot] of lastingFields(engine)) arrays[name] = await engine.program.read(slot);
  const { speed, stress } = engine.plan.steps.units;
  return {
    time,
    state: { ...clock, directorStep: directorStepOf(engine), speedUnit: speed, stressUnit: stress },
    arrays,
  };
}

/** The saved vectors where there was fluid, the fallback where there is fluid only now, and zero in solids. */
function fitToFluid(saved: StateArray | undefined, fallback: Float64Array): Float64Array {
  const fitted = fallback.slice();
  const isSet = (data: StateArray, at: number): boolean => data[at] !== 0 || data[at + 1] !== 0 || data[at + 2] !== 0;
  for (let at = 0; saved && at < fitted.length; at += 3) {
    if (!isSet(saved, at) || !isSet(fallback, at)) continue;
    for (let i = at; i < at + 3; i++) fitted[i] = saved[i];
  }
  return fitted;
}

export async function restore(engine: Engine, { time, state, arrays }: Checkpoint): Promise<Clock> {
  const { plan, scene, fields, program } = engine;
  const cells = cellCount(plan.grid);
  const parsed = stateSchema.safeParse(state);
  const lasting = lastingFields(engine);
  const fits = lasting.every(([name, slot]) => !arrays[name] || arrays[name].length === cells * slot.components);
  if (!parsed.success || !arrays.director || !fits) {
    throw InputError.at(
      'grid.cells',
      'The checkpoint is of another grid or model. Keep both as they were, or start afresh.',
    );
  }
  const { directorStep, speedUnit, stressUnit, ...clock } = parsed.data;
  const director = fitToFluid(arrays.director, scene.director);
  program.write(fields.prediction, director);
  // With another time compression the same flow has other lattice values. The populations are linear in it.
  const speedRatio = speedUnit / plan.steps.units.speed;
  const ratios: Record<string, number> = {
    populations: speedRatio,
    velocity: speedRatio,
    lastVelocity: speedRatio,
    pressure: stressUnit / plan.steps.units.stress,
  };
  for (const [name, slot] of lasting) {
    const saved: StateArray | undefined = arrays[name];
    if (name === 'director') program.write(slot, director);
    else if (name.startsWith('wallDirector')) program.write(slot, fitToFluid(saved, director));
    else if (saved)
      program.write(slot, name in ratios ? rescaled(saved, slot, ratios[name], scene.solids?.owner) : saved);
  }
  if (lasting.some(([name]) => !arrays[name])) await settle(engine);
  const sameStep = Math.abs(directorStep / directorStepOf(engine) - 1) < 1e-12;
  return sameStep ? clock : { ...clock, origin: time, stepsSinceOrigin: 0 };
}

function rescaled(saved: StateArray, { components }: FieldSlot, ratio: number, solid?: Uint16Array): StateArray {
  return saved.map((value, at) => (solid?.[Math.floor(at / components)] ? 0 : value * ratio));
}
