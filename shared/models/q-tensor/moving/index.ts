import { stepFor } from '../../../solvers/serial-plan';
import { checkForMesh, coreRadiusOf, memoryFor, refuse } from '../meshes/checks';
import { onMesh } from '../meshes/discretisation';
import { transportOf } from '../transport';
import { factorBytes, newtonSeconds } from '../triangles/cost';
import { sectionOf } from '../triangles/section';
import type { MovingScheme } from './scheme';
import { longestStep, MovingSolver } from './solver';

/** About how many steps the error control adds to a run at the tolerance 0.001. */
const USUAL_STEPS = 150;

export const onMovingMesh = onMesh<MovingScheme>((scenario, scheme, compute) => {
  const { energy, fields } = sectionOf(scenario, scheme.outOfPlane);
  const warnings = checkForMesh(scenario, energy, compute);
  if (scenario.dynamics.surfaceLength > 0)
    refuse(scenario, 'dynamics.surfaceLength', 'has no surface viscosity', 'Set it to 0');
  const { duration } = scenario.run;
  const fewest = duration > 0 ? duration / stepFor(scenario, longestStep(scenario, scheme), 'scheme.timeStep') : 0;
  const nodes = (2 * scheme.columns + 1) * (2 * scheme.rows + 1);
  return {
    figures: [
      { name: 'equilibriumOrder', label: 'Equilibrium order', value: energy.order, unit: '' },
      { name: 'coreRadius', label: 'Radius of a defect core', value: coreRadiusOf(energy), unit: 'm' },
      { name: 'mobility', label: 'Mobility', value: transportOf(scenario, energy.order).mobility, unit: '1/Pa/s' },
      { name: 'elements', label: 'Elements', value: 2 * scheme.columns * scheme.rows, unit: '' },
    ],
    warnings,
    memoryBytes: memoryFor(scenario, factorBytes(nodes, fields), 'Use fewer columns and rows.'),
    threadSeconds: 2 * (fewest + USUAL_STEPS * Math.sqrt(1e-3 / scheme.tolerance)) * newtonSeconds(nodes, fields),
  };
}, MovingSolver);
