import { z } from 'zod';
import { count, described, quantity, variant } from '../../../scenario/parameters';
import { outOfPlane } from '../triangles/scheme';

export const movingScheme = variant(
  'moving-mesh',
  {
    label: 'Moving mesh',
    help: 'Switching in two dimensions without flow, on quadratic triangles that follow the defects.',
  },
  {
    columns: count({
      label: 'Columns',
      help: 'Pairs of triangles along the first axis of the plane.',
      min: 2,
      max: 1024,
    }).default(16),
    rows: count({ label: 'Rows', help: 'Pairs of triangles along the second.', min: 2, max: 1024 }).default(16),
    monitor: described(z.enum(['biaxiality-curvature', 'biaxiality-slope', 'order-slope', 'arc-length', 'uniform']), {
      label: 'Monitor',
      help: 'What draws the vertices: BM2b, BM1b, BM1a and AL of MacDonald, Mackenzie and Ramage, or nothing.',
    }).default('biaxiality-curvature'),
    monitorLength: quantity('nm', {
      label: 'Monitor length',
      help: "The monitor's unit of length: a longer one draws more vertices to the defects. The shorter side if omitted.",
      above: 0,
      advanced: true,
    }).optional(),
    meshTime: quantity('µs', {
      label: 'Mesh time',
      help: 'τ, over which the mesh adapts. A tenth of the time between frames if omitted.',
      above: 0,
      advanced: true,
    }).optional(),
    tolerance: quantity('', {
      label: 'Tolerance',
      help: 'The root mean square error of Q in one step, as a share of the equilibrium order.',
      min: 1e-9,
      max: 1,
    }).prefault(1e-3),
    timeStep: quantity('µs', {
      label: 'Time step',
      help: 'The longest step. The time between frames if omitted.',
      above: 0,
      advanced: true,
    }).optional(),
    outOfPlane,
  },
);

export type MovingScheme = z.output<typeof movingScheme>;
