import { z } from 'zod';
import { surfaceAnchoring as anchoring, anchoringSchema } from './anchoring';
import { described, file, quantity, variant, vector } from './parameters';
import { arraySchema, centre, LONGEST } from './placement';

const size = (label: string, help: string) => quantity('µm', { label, help, above: 0, max: LONGEST });

const rotation = vector('deg', { label: 'Rotation', help: 'About x, then y, then z, through the centre.' }).prefault([
  0, 0, 0,
]);

const width = size('Width', "Along y. Half the box's if omitted.").optional();
const depth = size('Height', 'Along z. If omitted, the z faces of the box are its floor and ceiling.').optional();
const height = size('Height', 'Along its own z. It runs through the whole box if omitted.').optional();
const branchWidth = size('Branch width', 'Along x. That of the main channel if omitted.').optional();

const stlFile = file({ label: 'Mesh', help: 'A closed surface in an ASCII or binary STL file.' });
const image = {
  file: file({
    label: 'Image',
    help: 'A PNG, TIFF, SVG or DXF, seen from above. What is dark, or inside the outlines of a DXF, is solid.',
  }),
  invert: described(z.boolean(), { label: 'Invert', help: 'Make light solid and dark fluid.' }).default(false),
};

const ownSurface = (label: string, help: string) =>
  described(anchoringSchema, { label, help: `${help} The channel's anchoring if omitted.`, advanced: true }).optional();
/** On the faces of the box too, where the channel reaches them. */
const surfaces = {
  floor: ownSurface('Floor', 'The anchoring of the surface below the fluid.'),
  ceiling: ownSurface('Ceiling', 'The anchoring of the surface above the fluid.'),
  sides: ownSurface('Sides', 'The anchoring of the upright surfaces.'),
};

const channelSchema = z.discriminatedUnion('kind', [
  variant('slab', { label: 'Slab', help: 'The fluid fills the box, whose faces are its only walls.' }, {}),
  variant(
    'duct',
    { label: 'Duct', help: 'A rectangular channel along x.' },
    { width, height: depth, center: centre, anchoring, ...surfaces },
  ),
  variant(
    'capillary',
    { label: 'Capillary', help: 'A round tube.' },
    {
      radius: size('Radius', 'If omitted, the largest that leaves a cell of wall all round.').optional(),
      axis: described(z.enum(['x', 'y', 'z']), { label: 'Axis', help: 'The direction of the tube.' }).default('x'),
      center: centre,
      anchoring,
    },
  ),
  variant(
    'constriction',
    { label: 'Constriction', help: 'A duct along x that narrows to a throat and widens again.' },
    {
      width: size('Width', 'Along y, away from the throat. Two cells less than the box if omitted.').optional(),
      throatWidth: size('Throat width', 'Half the width if omitted.').optional(),
      throatLength: quantity('µm', {
        label: 'Throat length',
        help: 'An eighth of the box if omitted.',
        min: 0,
        max: LONGEST,
      }).optional(),
      taperLength: quantity('µm', {
        label: 'Taper length',
        help: 'Of each slope; 0 makes a step. An eighth of the box if omitted.',
        min: 0,
        max: LONGEST,
      }).optional(),
      height: depth,
      center: centre,
      anchoring,
      ...surfaces,
    },
  ),
  variant(
    't-junction',
    { label: 'T-junction', help: 'A duct along x with a branch to the high y face.' },
    { width, branchWidth, height: depth, center: centre, anchoring, ...surfaces },
  ),
  variant(
    'cross-junction',
    { label: 'Cross-junction', help: 'A duct along x crossed by one along y.' },
    { width, branchWidth, height: depth, center: centre, anchoring, ...surfaces },
  ),
  variant(
    'stl',
    { label: 'STL interior', help: 'The fluid fills the inside of a mesh.' },
    {
      file: stlFile,
      scale: size('Scale', 'The length of one unit of the file. If omitted, the mesh just fits the box.').optional(),
      center: centre,
      rotation,
      anchoring,
      ...surfaces,
    },
  ),
  variant(
    'mask',
    { label: 'Image mask', help: 'A plan of the channel, stretched over the box.' },
    { ...image, anchoring, ...surfaces },
  ),
]);

/** Solids with any kind of anchoring. `sized` writes a default length, given as it would be in µm in a usual cell. */
export function obstaclesSchema<Held extends z.ZodType>(anchoring: Held, sized: (microns: number) => number | string) {
  const placed = { center: centre, rotation, array: arraySchema, anchoring };
  const kinds = z.discriminatedUnion('kind', [
    variant(
      'pillar',
      { label: 'Pillar', help: 'A round post along z.' },
      { radius: size('Radius', 'Of the post.').prefault(sized(3)), height, ...placed },
    ),
    variant(
      'sphere',
      { label: 'Sphere', help: 'A fixed ball.' },
      { radius: size('Radius', 'Of the ball.').prefault(sized(3)), ...placed },
    ),
    variant(
      'box',
      { label: 'Box', help: 'A rectangular block.' },
      {
        size: vector('µm', { label: 'Size', help: 'Its edges before rotation.', above: 0, max: LONGEST }).prefault([
          sized(5),
          sized(5),
          sized(5),
        ]),
        ...placed,
      },
    ),
    variant(
      'grating',
      { label: 'Grating', help: 'Rectangular ridges along y, repeated along x.' },
      {
        period: size('Period', 'From one ridge to the next.').prefault(sized(10)),
        width: size('Ridge width', 'Half the period if omitted.').optional(),
        height: size('Ridge height', 'How far a ridge reaches above and below the centre.').prefault(sized(2)),
        center: described(centre, {
          label: 'Centre',
          help: 'The foot of one ridge. The middle of the low z face if omitted.',
        }),
        rotation,
        anchoring,
      },
    ),
    variant(
      'blazed-grating',
      {
        label: 'Blazed grating',
        help: 'A floor along y, of height h sin(θ + A sin θ) about its centre, with θ = 2πx/period.',
      },
      {
        period: size('Period', 'From one crest to the next.').prefault(sized(1)),
        amplitude: size('Amplitude', 'h: half the height from trough to crest.').prefault(sized(0.4)),
        asymmetry: quantity('', { label: 'Asymmetry', help: 'A: 0 gives a sine.', min: -1, max: 1 }).prefault(0.5),
        center: described(centre, {
          label: 'Centre',
          help: 'The middle of a rising flank. If omitted, the troughs lie a cell above the low z face.',
        }),
        rotation,
        anchoring,
      },
    ),
    variant(
      'post',
      { label: 'Post on a floor', help: 'A floor with a smooth square post, whose flanks are hyperbolic tangents.' },
      {
        width: size('Width', 'Between the middles of opposite flanks.').prefault(sized(0.5)),
        height: size('Height', 'Above the floor.').prefault(sized(1)),
        steepness: quantity('', {
          label: 'Steepness',
          help: 'p in tanh πp(1 − 2x/width), the flank towards +x, and likewise y.',
          min: 0.2,
          max: 3,
        }).prefault(0.825),
        asymmetry: quantity('', {
          label: 'Asymmetry',
          help: 'How many times steeper the other two flanks are.',
          min: 0.5,
          max: 2,
        }).prefault(1),
        center: described(centre, {
          label: 'Centre',
          help: 'The foot of the post. If omitted, three cells above the middle of the low z face.',
        }),
        array: arraySchema,
        rotation,
        anchoring,
      },
    ),
    variant(
      'stl',
      { label: 'STL mesh', help: 'A solid of any shape.' },
      {
        file: stlFile,
        scale: size('Scale', 'The length of one unit of the file. If omitted, the mesh spans half the box.').optional(),
        ...placed,
      },
    ),
    variant(
      'mask',
      { label: 'Image mask', help: 'The dark parts of an image, drawn out along z.' },
      {
        ...image,
        width: size('Width', 'Of the image along x. If omitted, it is stretched over the box.').optional(),
        height,
        ...placed,
      },
    ),
  ]);
  return described(z.array(kinds).max(1000), {
    label: 'Obstacles',
    help: 'Fixed solids in the fluid. They wrap across periodic faces.',
  }).default([]);
}

export const geometrySchema = described(
  z.strictObject({
    channel: described(channelSchema, { label: 'Channel', help: 'The shape that holds the fluid.' }).prefault({
      kind: 'slab',
    }),
    obstacles: obstaclesSchema(anchoring, (microns) => `${microns} um`),
  }),
  { label: 'Geometry', help: 'Solids inside the box.' },
).prefault({});

export type Geometry = z.output<typeof geometrySchema>;
export type Channel = z.output<typeof channelSchema>;
export type Obstacle = Geometry['obstacles'][number];

type Unanchored<Solid> = Solid extends unknown ? Omit<Solid, 'anchoring'> : never;
export type ObstacleForm = Unanchored<Obstacle>;
