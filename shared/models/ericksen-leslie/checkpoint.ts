import { openCheckpoint, type StateFields, saveFields, stateFieldsOf } from '../../solvers/lattice/checkpoint';
import type { Clock } from '../../solvers/lattice/clock';
import type { Checkpoint, StateArray } from '../../solvers/model';
import type { Engine } from './engine';
import { settle } from './start';

function stateFields({ fields }: Engine): StateFields {
  return stateFieldsOf({
    director: fields.director,
    ...fields.flow,
    potential: fields.potential?.field,
    ...Object.fromEntries(fields.walls.directors.map((slot, face) => [`wallDirector${face}`, slot])),
  });
}

/** The saved signs of the easy axes hold only while this stays the same. */
const wallsOf = ({ scenario }: Engine): string => JSON.stringify([scenario.boundaries, scenario.geometry]);

export async function save(engine: Engine, clock: Clock): Promise<Checkpoint> {
  const checkpoint = await saveFields(
    engine,
    [...stateFields(engine), ...stateFieldsOf({ wallSigns: engine.fields.walls.signs.field })],
    clock,
  );
  return { ...checkpoint, state: { ...(checkpoint.state as object), walls: wallsOf(engine) } };
}

function restoreSigns(engine: Engine, { state, arrays }: Checkpoint, director: Float64Array): void {
  const { field, beside } = engine.fields.walls.signs;
  const same = (state as { readonly walls?: string }).walls === wallsOf(engine) && arrays.wallSigns;
  if (field) engine.program.write(field, same || beside(director));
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

export async function restore(engine: Engine, checkpoint: Checkpoint): Promise<Clock> {
  const { scene, fields, program } = engine;
  const carried = stateFields(engine);
  const { clock, arrays } = openCheckpoint(engine, carried, checkpoint, scene.solids?.owner);
  const director = fitToFluid(arrays.director, scene.director);
  program.write(fields.prediction, director);
  restoreSigns(engine, checkpoint, director);
  for (const [name, slot] of carried) {
    const saved = arrays[name];
    if (name === 'director') program.write(slot, director);
    else if (name.startsWith('wallDirector')) program.write(slot, fitToFluid(saved, director));
    else if (saved) program.write(slot, saved);
  }
  if (carried.some(([name]) => !arrays[name])) await settle(engine);
  return clock;
}
