import { InputError } from '../../../core/errors';
import { checkForMesh, coreRadiusOf, memoryFor, refuse } from '../meshes/checks';
import { onMesh } from '../meshes/discretisation';
import { factorBytes, newtonSeconds } from '../triangles/cost';
import { sectionOf } from '../triangles/section';
import { countElements } from './mesh';
import type { AdaptiveScheme } from './scheme';
import { AdaptiveSolver, firstBulkShare, softPassesFrom } from './solver';

const STEPS_PER_PASS = 8;

export const onAdaptiveMesh = onMesh<AdaptiveScheme>((scenario, scheme, compute) => {
  const { lowestDegree, highestDegree } = scheme;
  const section = sectionOf(scenario, scheme.outOfPlane, scheme.cornerRadius);
  const { energy, fields } = section;
  const warnings = checkForMesh(scenario, energy, compute);
  if (scenario.drive.voltage)
    refuse(scenario, 'drive.voltage', 'solves no potential', 'Give a uniform drive.electricField');
  if (highestDegree < lowestDegree) {
    throw InputError.at('scheme.highestDegree', `This is below the lowest degree. Use ${lowestDegree} or more.`);
  }
  const elements = countElements(section, scheme);
  const adapts = highestDegree > lowestDegree;
  const nodesAt = (degree: number): number => (elements * degree ** 2) / 2;
  const passes = softPassesFrom(firstBulkShare(section, scheme)) + 1 + (adapts ? scheme.passes : 0);
  return {
    figures: [
      { name: 'equilibriumOrder', label: 'Equilibrium order', value: energy.order, unit: '' },
      { name: 'coreRadius', label: 'Radius of a defect core', value: coreRadiusOf(energy), unit: 'm' },
      { name: 'elements', label: 'Elements', value: elements, unit: '', note: 'Roughly, where the mesh is graded.' },
    ],
    warnings,
    memoryBytes: memoryFor(
      scenario,
      factorBytes(nodesAt(lowestDegree), fields) + (adapts ? factorBytes(nodesAt(lowestDegree + 1), fields) : 0),
      'Use larger elements or a lower degree.',
    ),
    threadSeconds: passes * STEPS_PER_PASS * newtonSeconds(nodesAt(lowestDegree), fields),
  };
}, AdaptiveSolver);
