import { Q_COMPONENTS } from '../../../core/tensor';
import { openCheckpoint, type StateFields, saveFields, stateFieldsOf } from '../../../solvers/lattice/checkpoint';
import type { Clock } from '../../../solvers/lattice/clock';
import type { Checkpoint, StateArray } from '../../../solvers/model';
import type { Engine } from './engine';
import { entriesOf } from './entries';
import { settle } from './start';

function stateFields({ fields }: Engine): StateFields {
  return stateFieldsOf({
    orderEntries: fields.order,
    orderPopulations: fields.orderPopulations,
    ...fields.flow,
    potential: fields.electric.potential,
    inducedPotential: fields.electric.induced,
    ...Object.fromEntries(fields.walls.map((slot, face) => [`wallOrder${face}`, slot])),
  });
}

export async function save(engine: Engine, clock: Clock): Promise<Checkpoint> {
  const checkpoint = await saveFields(engine, stateFields(engine), clock);
  const solid = engine.scene.solids?.owner;
  return solid ? { ...checkpoint, arrays: { ...checkpoint.arrays, solid: Float32Array.from(solid) } } : checkpoint;
}

/** The cells that have become solid or fluid since the checkpoint. */
function changedCells({ scene }: Engine, before: StateArray | undefined): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < scene.q.length / Q_COMPONENTS; cell++) {
    if (!before?.[cell] !== !scene.solids?.owner[cell]) cells.push(cell);
  }
  return cells;
}

/** The flow starts from rest if the scheme has changed to one with another lattice. */
function withFittingFlow({ fields, scene }: Engine, checkpoint: Checkpoint): Checkpoint {
  const { populations, velocity, lastVelocity, pressure, ...others } = checkpoint.arrays;
  const fits = populations?.length * Q_COMPONENTS === scene.q.length * (fields.flow?.populations.components ?? 0);
  return fits ? checkpoint : { ...checkpoint, arrays: others };
}

export async function restore(engine: Engine, checkpoint: Checkpoint): Promise<Clock> {
  const { scene, fields, program } = engine;
  const carried = stateFields(engine);
  const { clock, arrays } = openCheckpoint(engine, carried, withFittingFlow(engine, checkpoint), scene.solids?.owner);
  const changed = changedCells(engine, checkpoint.arrays.solid);
  const entries = Float64Array.from(arrays.orderEntries ?? []);
  for (const at of changed.map((cell) => Q_COMPONENTS * cell)) {
    entries.set(entriesOf(scene.q.subarray(at, at + Q_COMPONENTS)), at);
  }
  const isWall = (name: string): boolean => name.startsWith('wallOrder');
  const freshWalls = changed.length > 0 || carried.some(([name]) => isWall(name) && !arrays[name]);
  for (const [name, slot] of carried) {
    const data = slot === fields.order || (isWall(name) && freshWalls) ? entries : arrays[name];
    if (data) program.write(slot, data);
  }
  if (freshWalls || carried.some(([name]) => !arrays[name])) await settle(engine, checkpoint.time, freshWalls);
  if (changed.length > 0 || !arrays.orderPopulations) program.dispatch(fields.sequences.preparation);
  return clock;
}
