import type { RealArray } from '../../compute/program';
import type { Field, Frame, Quantity } from '../../core/frame';
import { cellCount } from '../../core/grid';
import { checkedFields, checkedSeries, quantitiesNamed, type SeriesValues } from '../../core/quantity';
import { waveformAt } from '../../scenario/waveform';
import { partOf } from '../../solvers/lattice/builder';
import { parametersAt } from '../../solvers/lattice/parameters';
import { flowInSI, readTogether, scaled, solidField, sumOf } from '../../solvers/lattice/readings';
import type { Engine } from './engine';
import { MEASURE_ENERGY } from './program';

export const solverQuantities: readonly Quantity[] = quantitiesNamed(
  'director',
  'velocity',
  'pressure',
  'energyDensity',
  'potential',
  'solid',
  'energy',
  'splayEnergy',
  'twistEnergy',
  'bendEnergy',
  'saddleEnergy',
  { name: 'fieldEnergy', meaning: 'Bulk alignment, magnetic and electric terms.' },
  'surfaceEnergy',
  'gridEnergy',
  'mass',
);

/** `measures` has the density of the whole energy, then of its terms, and last the saddle-splay invariant. */
function energyOf(engine: Engine, measures: readonly RealArray[]): { density: Field; values: SeriesValues } {
  const { scenario, plan, fields } = engine;
  const { units } = plan.steps;
  const { k22, k24 } = scenario.material;
  const cellEnergy = units.stress * units.length ** 3;
  const [density] = measures;
  const sums = measures.map(sumOf);
  const [total, splay, twist, bend, field, surface] = sums.map((sum) => sum * cellEnergy);
  const saddleInvariant = (sums[6] * units.length) / 2;
  // Where flat, strong walls make the saddle term a constant, the dynamics omit it. So must the energy that they descend.
  const omitted = fields.walls.mirrors ? 0 : (k22 - k24 - fields.walls.saddle) * saddleInvariant;
  const terms = {
    splayEnergy: splay,
    twistEnergy: twist,
    bendEnergy: bend,
    saddleEnergy: 0 - k24 * saddleInvariant,
    fieldEnergy: field,
    surfaceEnergy: surface,
  };
  const gridEnergy = total - omitted - Object.values(terms).reduce((sum, term) => sum + term);
  return {
    density: scaled(density, 1, units.stress),
    values: checkedSeries({ energy: total - omitted, ...terms, gridEnergy }),
  };
}

function countZeros(values: ArrayLike<number>): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (values[at] === 0) count++;
  return count;
}

export async function measure(engine: Engine, time: number): Promise<Frame> {
  const { scenario, plan, scene, fields, program } = engine;
  const { units } = plan.steps;
  const { flow, potential } = fields;
  const cells = cellCount(plan.grid);
  program.setParameters(parametersAt(scenario.drive, time, 0));
  program.dispatch(MEASURE_ENERGY);
  const { measures } = fields;
  const [read, terms] = await readTogether(
    program,
    {
      director: fields.director,
      velocity: flow?.velocity,
      pressure: flow?.pressure,
      potential: potential && partOf(potential.field, 0, 1),
    },
    Array.from({ length: measures.components }, (_, index) => partOf(measures, index, 1)),
  );
  const { density, values } = energyOf(engine, terms);
  const { velocity, pressure, excessCells } = flowInSI(plan, read);
  const fluidCells = scene.solids ? countZeros(scene.solids.owner) : cells;
  const mass = scenario.material.density * units.length ** 3 * (fluidCells + excessCells);
  const voltage = (scenario.drive.voltage?.value ?? 0) * waveformAt(scenario.drive.waveforms.voltage, time);
  return {
    time,
    grid: plan.grid,
    fields: checkedFields({
      director: { components: 3, data: read.director },
      velocity,
      pressure,
      energyDensity: density,
      ...(read.potential && { potential: scaled(read.potential, 1, voltage) }),
      ...solidField(scene),
    }),
    values: checkedSeries({ ...values, mass }),
  };
}
