import { z } from 'zod';
import { described } from '../../../scenario/parameters';

export const outOfPlane = described(z.boolean(), {
  label: 'Out of plane',
  help: 'Switch off to hold at zero the two components of Q that tilt the director out of the plane, which leaves three unknowns of five.',
}).default(true);
