import { z } from 'zod';
import { quantity, variant, vector } from './parameters';

export const textureSchema = z.discriminatedUnion('kind', [
  variant(
    'skyrmion',
    { label: 'Skyrmion', help: 'A twisted tube along z.' },
    {
      center: vector('µm', { label: 'Centre', help: 'A point on its axis.' }),
      radius: quantity('µm', { label: 'Radius', help: 'Where the director lies in the plane.', above: 0 }),
    },
  ),
]);

export type Texture = z.output<typeof textureSchema>;
