import { z } from 'zod';
import { described, quantity, variant } from '../../../scenario/parameters';

const timeStep = quantity('ns', {
  label: 'Time step',
  help: 'Fixes the steps of Q, at this length at most. If omitted, the planner or the measured error chooses.',
  above: 0,
  advanced: true,
}).optional();

/** The schemes that run on the grid's kernels, on either backend. */
export const gridSchemes = [
  variant(
    'finite-difference',
    { label: 'Finite differences', help: 'The method of lines for Q, beside the lattice-Boltzmann flow.' },
    {
      integrator: described(z.enum(['euler', 'runge-kutta']), {
        label: 'Integrator',
        help: "Fixes the steps. Euler's is first order in time, and Runge–Kutta fourth order at three times the cost. If omitted, steps are long where inertia allows, and else Euler's.",
      }).optional(),
      timeStep,
    },
  ),
  variant(
    'lattice-predictor-corrector',
    {
      label: 'Lattices, predictor–corrector',
      help: 'Populations for both Q and the flow on D3Q15, for Beris–Edwards.',
    },
    { timeStep },
  ),
  variant(
    'lattice-bgk',
    { label: 'Lattices, BGK', help: 'A BGK lattice for Q, and one for the flow with a shorter step of its own.' },
    { timeStep },
  ),
] as const;

export type GridScheme = z.output<(typeof gridSchemes)[number]>;
