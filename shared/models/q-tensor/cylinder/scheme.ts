import type { z } from 'zod';
import { count, quantity, variant } from '../../../scenario/parameters';

export const cylinderScheme = variant(
  'cylindrical-mesh',
  {
    label: 'Cylindrical mesh',
    help: 'Equilibria in a capillary, on trilinear elements that fit its wall. Each frame is one equilibrium.',
  },
  {
    radial: count({ label: 'Radial intervals', help: 'From the axis to the wall.', min: 2, max: 1024 }).default(20),
    angular: count({ label: 'Angular intervals', help: 'Round the axis.', min: 3, max: 1024 }).default(16),
    axial: count({ label: 'Axial intervals', help: 'From end to end.', min: 2, max: 8192 }).default(40),
    surfaceOrder: quantity('', {
      label: 'Surface order',
      help: 'S on the wall and the ends; the equilibrium order if omitted. With it, the material may be too hot for a nematic.',
      above: 0,
      max: 100,
    }).optional(),
    nudge: quantity('', {
      label: 'Nudge',
      help: 'Added to one component of Q across the axis before each solve, so that an unstable axial symmetry breaks.',
      min: -1,
      max: 1,
    }).prefault(0),
    overRelaxation: quantity('', {
      label: 'Over-relaxation',
      help: "ω, which multiplies each node's Newton step.",
      above: 0,
      max: 1.99,
      advanced: true,
    }).prefault(1.8),
    tolerance: quantity('', {
      label: 'Tolerance',
      help: 'The largest force left on a node, in units of L1 S Δr.',
      min: 1e-12,
      max: 1,
      advanced: true,
    }).prefault(1e-4),
    maxSweeps: count({
      label: 'Most sweeps',
      help: 'Give up after this many for one equilibrium.',
      min: 1,
      max: 10_000_000,
      advanced: true,
    }).default(20_000),
  },
);

export type CylinderScheme = z.output<typeof cylinderScheme>;
