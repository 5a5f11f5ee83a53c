import type { ComputeOptions } from '../../../compute/platform';
import { InputError, type Problem } from '../../../core/errors';
import { cellCount } from '../../../core/grid';
import { facesOf, gridOf } from '../../../scenario/boundaries';
import { checkCell } from '../../../solvers/lattice/checks';
import { hasSolids } from '../../../solvers/lattice/flow-scales';
import type { Plan } from '../../../solvers/model';
import { checkPhysics } from '../checks';
import { coreRadiusOf, memoryFor, refuse, shown } from '../meshes/checks';
import { hasFlow, type QTensorScenario } from '../schema';
import { countsOf, layoutOf, varyingAxes } from './layout';
import { Pace } from './pace';
import type { ParticleScheme } from './scheme';

/** For a particle in one, two and three dimensions. */
const BYTES = [4e3, 8e3, 16e3];
const SECONDS_PER_STEP = [2e-5, 1e-5, 1e-5];
const STEPS_OF_A_DESCENT = 100;
const TIME_SAMPLES = 200;
const MOST_STEPS = 1e9;
const MOST_CORE_RADII = 2.5;

function checkFlow(scenario: QTensorScenario): void {
  const grid = gridOf(scenario);
  const axes = varyingAxes(grid);
  if (axes.length > 1 || grid.periodic[axes[0]] || hasSolids(scenario)) {
    refuse(
      scenario,
      'flow',
      'has flow only in a single column of cells between two walls, without solids',
      'Switch flow off',
    );
  }
  for (const { path, condition } of facesOf(scenario.boundaries)) {
    if (condition.kind === 'wall' && condition.slip !== 0)
      refuse(scenario, `${path}.slip`, 'has no slip', 'Set it to 0');
  }
}

function checkReach(scenario: QTensorScenario, { dualFrequency }: ParticleScheme): void {
  const { boundaries, material, drive } = scenario;
  if (varyingAxes(gridOf(scenario)).length === 0)
    refuse(scenario, 'grid.cells', 'needs more than one cell', 'Add some');
  for (const { path, condition } of facesOf(boundaries)) {
    if (condition.kind !== 'wall') refuse(scenario, path, 'has no open faces', 'Make this a wall');
  }
  for (const key of ['e11', 'e33'] as const) {
    if (material[key] !== 0) refuse(scenario, `material.${key}`, 'has no flexoelectricity', 'Set this to 0');
  }
  if (drive.voltage?.electrodes)
    refuse(scenario, 'drive.voltage.electrodes', 'has only whole faces as electrodes', 'Remove these');
  if (hasFlow(scenario)) checkFlow(scenario);
  if (dualFrequency && dualFrequency.deltaEpsilon <= -(material.epsilonPerpendicular ?? Infinity)) {
    const message = `This makes ε∥ negative. Use more than ${-(material.epsilonPerpendicular ?? 0)}, or raise material.epsilonPerpendicular.`;
    throw InputError.at('scheme.dualFrequency.deltaEpsilon', message);
  }
}

export function planParticles(scenario: QTensorScenario, scheme: ParticleScheme, { backend }: ComputeOptions): Plan {
  const { run, initial, units } = scenario;
  checkReach(scenario, scheme);
  const pace = new Pace(scenario, scheme);
  const warnings: Problem[] = [...checkPhysics(scenario, pace.energy), ...pace.transport.warnings];
  checkCell(scenario);
  const grid = gridOf(scenario);
  const count = cellCount({ cells: countsOf(grid, scheme) });
  const dimensions = varyingAxes(grid).length;
  const memoryBytes = memoryFor(scenario, count * BYTES[dimensions - 1], 'Raise scheme.cellsPerParticle.');
  const { rows, axes } = layoutOf(grid, scheme, units === 'reduced');
  const closest = Math.max(
    ...axes.map((axis) => rows[axis].spacings.reduce((least, spacing) => Math.min(least, spacing))),
  );
  const coreRadius = coreRadiusOf(pace.energy);
  if (dimensions > 1 && closest > MOST_CORE_RADII * coreRadius) {
    const [core, apart] = [coreRadius, closest].map((size) => shown(scenario, size, 'm'));
    const message = `A defect's core has a radius of ${core}, which particles ${apart} apart do not resolve: defects will stick to them. If they matter, use more particles or a weaker bulk energy.`;
    warnings.push({ path: 'scheme.cellsPerParticle', message });
  }
  if (backend === 'gpu')
    warnings.push({ path: 'scheme', message: 'Particles have no GPU kernels, so this runs on the CPU, in f64.' });

  const slice = run.duration / TIME_SAMPLES;
  const lengths = Array.from({ length: TIME_SAMPLES }, (_, at) => pace.longestStepAt((at + 0.5) * slice));
  const steps = lengths.reduce((sum, step) => sum + slice / step, run.frames + initial.relaxFor / lengths[0]);
  if (steps > MOST_STEPS) {
    throw InputError.at(
      'scheme.timeStep',
      `This would take over ${MOST_STEPS} steps. Lengthen the step or shorten the run.`,
    );
  }
  return {
    grid,
    figures: [
      { name: 'equilibriumOrder', label: 'Equilibrium order', value: pace.energy.order, unit: '' },
      { name: 'coreRadius', label: 'Radius of a defect core', value: coreRadius, unit: 'm' },
      { name: 'particles', label: 'Particles', value: count, unit: '', note: 'With those inside solids.' },
      {
        name: 'timeStep',
        label: 'Time step',
        value: Math.min(...lengths),
        unit: 's',
        note: 'Under the strongest drive.',
      },
    ],
    warnings,
    memoryBytes,
    threadSeconds: count * SECONDS_PER_STEP[dimensions - 1] * (steps + (initial.minimise ? STEPS_OF_A_DESCENT : 0)),
    serial: true,
  };
}
