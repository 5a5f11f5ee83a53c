import type { RealArray } from '../../../compute/program';
import { RunError } from '../../../core/errors';
import type { Field, Frame } from '../../../core/frame';
import { formatQuantity } from '../../../core/numbers';
import { checkedFields, checkedSeries, type SeriesName, type SeriesValues } from '../../../core/quantity';
import { waveformAt } from '../../../scenario/waveform';
import { partOf } from '../../../solvers/lattice/builder';
import { spacingRemedy } from '../../../solvers/lattice/cell-reynolds';
import { directorStepOf } from '../../../solvers/lattice/clock';
import { parametersAt } from '../../../solvers/lattice/parameters';
import { flowInSI, readTogether, scaled, solidField } from '../../../solvers/lattice/readings';
import { orderFields } from '../quantities';
import type { Engine } from './engine';
import { toCoefficients } from './entries';
import { MEASURE_ENERGY } from './program';
import { shown } from './steps';

const TERMS = ['bulkEnergy', 'elasticEnergy', 'fieldEnergy', 'surfaceEnergy'] satisfies SeriesName[];
/** In cells per flow step: close to the speed of sound, where the lattice means nothing. */
const FASTEST_FLOW = 0.4;
/** No drive that the planner has allowed for raises the order by this factor. */
const WILDEST_ORDER = 4;

function energyOf({ plan, scene }: Engine, terms: RealArray): { density: Field; values: SeriesValues } {
  const { stress, length } = plan.steps.units;
  const density = terms.slice(0, terms.length / TERMS.length).fill(0);
  const sums = TERMS.map(() => 0);
  for (let cell = 0; cell < density.length; cell++) {
    if (scene.solids?.owner[cell]) continue;
    for (let term = 0; term < TERMS.length; term++) {
      density[cell] += terms[TERMS.length * cell + term];
      sums[term] += terms[TERMS.length * cell + term] * stress * length ** 3;
    }
  }
  const values: SeriesValues = Object.fromEntries(TERMS.map((name, term) => [name, sums[term]]));
  return {
    density: scaled(density, 1, stress),
    values: checkedSeries({ energy: sums.reduce((sum, term) => sum + term), ...values }),
  };
}

/** `unit` is the potential at one volt, and `extra` the part that the polarisation induces. */
function potentialOf(
  { scenario: { drive } }: Engine,
  time: number,
  unit: RealArray | undefined,
  extra: RealArray | undefined,
): { potential?: Field } {
  if (!unit) return {};
  const voltage = (drive.voltage?.value ?? 0) * waveformAt(drive.waveforms.voltage, time);
  return { potential: { components: 1, data: unit.map((value, cell) => voltage * value + (extra?.[cell] ?? 0)) } };
}

export async function measure(engine: Engine, time: number): Promise<Frame> {
  const { scenario, plan, scene, fields, program } = engine;
  const { order } = plan.physics.energy;
  program.setParameters(parametersAt(scenario.drive, time, 0));
  program.dispatch(MEASURE_ENERGY);
  const { potential, induced } = fields.electric;
  const [read] = await readTogether(program, {
    order: fields.order,
    measures: fields.measures,
    velocity: fields.flow?.velocity,
    pressure: fields.flow?.pressure,
    potential: potential && partOf(potential, 0, 1),
    induced: induced && partOf(induced, 0, 1),
  });
  const { density, values } = energyOf(engine, read.measures);
  const { velocity, pressure } = flowInSI(plan, read);
  const q = toCoefficients(read.order);
  return {
    time,
    grid: plan.grid,
    fields: checkedFields({
      ...orderFields(q, plan.grid, order, scene.solids?.owner),
      ...(fields.flow && { velocity, pressure }),
      energyDensity: density,
      ...potentialOf(engine, time, read.potential, read.induced),
      ...solidField(scene),
    }),
    values: checkedSeries({ ...values, equilibriumOrder: order }),
  };
}

/** Throws a RunError if the frame shows that the run has diverged. `lastGood` is the time of the frame before. */
export function checkForDivergence(engine: Engine, { fields, values, time }: Frame, lastGood: number): void {
  const { physics, steps } = engine.plan;
  const within = (field: Field | undefined, bound: number): boolean =>
    !field?.data.some((value) => !(Math.abs(value) <= bound));
  const sound =
    within(fields.velocity, steps.long ? Number.MAX_VALUE : FASTEST_FLOW * steps.units.speed) &&
    within(fields.order, WILDEST_ORDER * physics.stiffness.greatestOrder);
  if (sound && Number.isFinite(values.energy)) return;
  const [from, to] = [lastGood, time].map((when) =>
    formatQuantity(when, engine.scenario.units === 'reduced' ? '' : 's', 4),
  );
  const shorter = shown(physics, steps.long?.firstStep ?? directorStepOf(engine) / 4, 's');
  const remedy = `Set scheme.timeStep to ${shorter} and remove any numerics, weaken the drive, or use a finer grid.spacing.`;
  throw new RunError(
    `The run diverged between t = ${from} and t = ${to}. ${spacingRemedy(engine.plan.warnings) ?? remedy}`,
  );
}
