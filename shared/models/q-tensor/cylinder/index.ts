import { equilibriumOrder } from '../../../physics/order/bulk';
import { freeEnergyOf } from '../free-energy';
import { checkForMesh, memoryFor, refuse } from '../meshes/checks';
import { onMesh } from '../meshes/discretisation';
import { capillaryOf } from './capillary';
import type { CylinderScheme } from './scheme';
import { CylinderSolver, unknownsOf } from './solver';

const BYTES_PER_UNKNOWN = 100;
const SECONDS_PER_UNKNOWN = 1e-7;
/** A solve takes about this many sweeps for each interval along the mesh's longest side. */
const SWEEPS_PER_INTERVAL = 8;

export const onCylinder = onMesh<CylinderScheme>((scenario, scheme, compute) => {
  const { material, drive, elasticity, changes, run } = scenario;
  const energy = freeEnergyOf(scenario);
  const warnings = checkForMesh(scenario, energy, compute);
  capillaryOf(scenario, scheme);
  // With Q held all round, L2 and L3 move the solution only through their sum, but each shifts the energy.
  if (Math.hypot(energy.l2, energy.l3, energy.l4) > 1e-9 * energy.l1) {
    const [path, remedy] =
      elasticity.kind === 'frank' ? ['material', 'Make K11, K22, K33 and K24 equal'] : ['elasticity', 'Give only L1'];
    refuse(scenario, path, 'has one elastic constant', remedy);
  }
  if (energy.chirality !== 0) refuse(scenario, 'material.pitch', 'is achiral', 'Remove the pitch');
  if (drive.voltage) refuse(scenario, 'drive.voltage', 'solves no potential', 'Give a uniform drive.electricField');
  if (drive.electricField && (material.e11 !== 0 || material.e33 !== 0)) {
    refuse(scenario, 'material.e11', 'has no flexoelectricity', 'Set e11 and e33 to 0');
  }
  const unknowns = unknownsOf(scheme);
  const solves = Object.values(drive.waveforms).some(Boolean) ? run.frames : Math.min(run.frames, 1 + changes.length);
  const sweeps = SWEEPS_PER_INTERVAL * Math.max(2 * scheme.radial, scheme.axial);
  return {
    figures: [
      { name: 'equilibriumOrder', label: 'Equilibrium order', value: equilibriumOrder(energy.landau), unit: '' },
      { name: 'unknowns', label: 'Unknowns', value: unknowns, unit: '' },
    ],
    // Ordered walls round a melted bulk are what a surface order is for.
    warnings: warnings.filter(({ path }) => scheme.surfaceOrder === undefined || !path.startsWith('landau')),
    memoryBytes: memoryFor(scenario, BYTES_PER_UNKNOWN * unknowns, 'Use fewer intervals.'),
    threadSeconds: solves * sweeps * unknowns * SECONDS_PER_UNKNOWN,
  };
}, CylinderSolver);
