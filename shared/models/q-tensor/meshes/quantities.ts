import type { Quantity } from '../../../core/frame';

const series = (name: string, label: string, unit: string, meaning: string): Quantity => ({
  name,
  label,
  unit,
  kind: 'series',
  meaning,
});

export const meshQuantities: readonly Quantity[] = [
  series('unknowns', 'Unknowns', '', 'How many numbers the solver finds, where it does not work on the grid.'),
  series('residual', 'Residual', '', 'On the cylindrical mesh, the largest force on a node, in units of L1 S Δr.'),
  series(
    'startingEnergy',
    'Starting energy',
    'J',
    'On the cylindrical mesh, the energy before this equilibrium was sought.',
  ),
  series(
    'biaxialArea',
    'Biaxial area',
    'm^2',
    'On triangles, the integral of the squared biaxiality: the size of the cores.',
  ),
  series('highestDegree', 'Highest degree', '', 'On triangles, that of the polynomials in any element.'),
  series(
    'smallestElement',
    'Smallest element',
    '',
    'On the moving mesh, the least signed area at any step so far, as a share of the area at the start.',
  ),
  {
    name: 'degree',
    label: 'Element degree',
    unit: '',
    kind: 'scalar',
    meaning: 'On the adaptive mesh, that of the polynomials in each element.',
  },
];
