import { z } from 'zod';
import { MICROSCOPE_MODES } from '../../shared/physics/optics/settings';
import { LAMPS, WHITE_BALANCES } from '../../shared/physics/optics/spectrum';
import { fitProgressSchema } from '../../shared/run/fits/progress';
import { isRecord, type ScenarioDocument } from '../../shared/scenario/document';

const number = (fallback: number, min: number, max: number) => z.number().min(min).max(max).catch(fallback);
const flag = (fallback: boolean) => z.boolean().catch(fallback);
const maybe = z.number().nullable().catch(null);

/** Every key has a fallback, so that a view saved by any version opens. */
function block<Shape extends z.ZodRawShape>(shape: Shape) {
  const schema = z.object(shape);
  return schema.catch(() => schema.parse({}));
}

const paneKind = z.enum(['3d', 'slice', 'microscope']);
export type PaneKind = z.output<typeof paneKind>;

/** Angles in degrees, lengths in cells. */
const cameraSchema = block({
  azimuth: number(-62, -1e6, 1e6),
  elevation: number(30, -90, 90),
  zoom: number(1, 0.1, 100),
  pan: z.tuple([z.number(), z.number(), z.number()]).catch([0, 0, 0]),
});
export type Camera = z.output<typeof cameraSchema>;

const layersSchema = block({
  /** The plane of the slice view, the glyphs and the arrows, by its normal. */
  plane: z.literal([0, 1, 2]).catch(2),
  /** Where each of the three planes lies, as a share of the box. */
  at: z.tuple([z.number(), z.number(), z.number()]).catch([0.5, 0.5, 0.5]),
  slices: z.tuple([z.boolean(), z.boolean(), z.boolean()]).catch([false, false, false]),
  colour: block({
    field: z.string().catch('director'),
    part: z.string().catch(''),
    map: z.string().catch('auto'),
    reversed: flag(false),
    min: maybe,
    max: maybe,
  }),
  glyphs: block({ on: flag(true), count: number(26, 4, 96) }),
  isosurface: block({ on: flag(true), field: z.string().catch('director'), part: z.string().catch('z'), level: maybe }),
  preimages: block({
    on: flag(false),
    count: number(2, 1, 6),
    polar: number(90, 0, 180),
    azimuth: number(0, 0, 360),
    tolerance: number(20, 5, 45),
  }),
  streamlines: block({ on: flag(false), count: number(40, 4, 200) }),
  surfaces: block({
    isosurface: number(1, 0.05, 1),
    solids: number(1, 0.05, 1),
    /** Which side of the plane of the glyphs is cut away. */
    clip: z.enum(['none', 'high', 'low']).catch('none'),
  }),
  arrows: flag(false),
  defects: flag(true),
  solids: flag(true),
  walls: flag(true),
  trails: flag(true),
  mesh: flag(true),
  particles: flag(true),
  microscope: block({
    mode: z.enum(MICROSCOPE_MODES).catch('polarisers'),
    /** Whether a frame at rest is drawn again by wave optics. */
    waves: flag(true),
    lamp: z.enum(LAMPS).catch('daylight'),
    whiteBalance: z.enum(WHITE_BALANCES).catch('lamp'),
    aperture: number(0.4, 0.02, 1.49),
    /** The aperture for fluorescence. */
    sectionAperture: number(1.4, 0.02, 1.49),
    condenser: number(0.2, 0, 0.95),
    /** In µm. */
    focus: number(0, -1e3, 1e3),
    /** In nm. */
    excitation: z.number().min(300).max(2000).nullable().catch(null),
    white: flag(true),
    nanometres: number(550, 380, 780),
    polariser: number(0, 0, 180),
    analyser: number(90, 0, 180),
    plate: z.enum(['none', 'quarter', 'full']).catch('none'),
    exposure: number(1, 0.25, 8),
    /** In µm. Stands in for the box's own, which a model in reduced units lacks. */
    thickness: z.number().min(1e-3).max(1e3).nullable().catch(null),
  }),
});
export type Layers = z.output<typeof layersSchema>;

const place = z.tuple([z.number(), z.number()]);

/** The user's micrograph. Places lie to the right of and above the box's corner, in the grid's unit of length. */
const experimentSchema = block({
  /** Its name among the project's files. */
  file: z.string().nullable().catch(null),
  on: flag(true),
  compare: z.enum(['align', 'wipe', 'beside', 'profile']).catch('align'),
  /** The edge of one of its pixels. */
  pixel: z.number().positive().catch(1e-7),
  centre: place.catch([0, 0]),
  degrees: number(0, -360, 360),
  mirrored: flag(false),
  brightness: number(1, 0.2, 4),
  linear: flag(false),
  /** The share of the pane that lies to the left of the wipe. */
  wipe: number(0.5, 0, 1),
  line: z.tuple([place, place]).catch([
    [0, 0],
    [1e-5, 0],
  ]),
});
export type Experiment = z.output<typeof experimentSchema>;

const text = z.string().catch('');

/** The fit as it was typed, and its last search. */
const fitSchema = block({
  /** The measured table's name among the project's files. */
  file: z.string().nullable().catch(null),
  timeColumn: text,
  valueColumn: text,
  timeUnit: text,
  valueUnit: text,
  output: text,
  freeScale: flag(false),
  freeOffset: flag(false),
  gridCheck: flag(true),
  /** Each adjusted key with its start. */
  rows: z
    .array(z.object({ key: z.string(), text: z.string() }))
    .max(4)
    .catch([]),
  search: z
    .object({ scenario: z.custom<ScenarioDocument>(isRecord), fingerprint: z.number(), progress: fitProgressSchema })
    .nullable()
    .catch(null),
});

/** The ends are in SI, and null where they follow the data. */
const axisSchema = block({ log: flag(false), min: maybe, max: maybe });
const plotSchema = block({ x: axisSchema, y: axisSchema, also: z.array(z.string()).max(5).catch([]) });
export type PlotOptions = z.output<typeof plotSchema>;
export const defaultPlot = (): PlotOptions => plotSchema.parse({});

const point = z.tuple([z.number(), z.number(), z.number()]).readonly();

const viewSchema = block({
  /** The ends of the ruler, as shares of the box. */
  ruler: z.array(point).length(2).nullable().catch(null),
  /** By the name of a plot's first series. */
  plotOptions: z.record(z.string(), plotSchema).catch({}),
  panes: z.array(paneKind).min(1).max(2).catch(['3d']),
  cameras: block({ '3d': cameraSchema, slice: cameraSchema, microscope: cameraSchema }),
  /** The runs and the frame on show. It is null in a project that no window has recorded them in. */
  onShow: z
    .object({
      run: z.string().nullable(),
      compared: z.string().nullable(),
      /** Null keeps to the latest. */
      frame: z.int().min(0).nullable(),
      /** The project's last run at the time. A later one was added from the command line. */
      newest: z.string().nullable(),
    })
    .nullable()
    .catch(null),
  /** The id of the soliton that the cameras follow. */
  follow: maybe,
  layers: layersSchema,
  experiment: experimentSchema,
  fit: fitSchema,
  plots: z.array(z.string()).max(3).catch([]),
  /** The sweep as it was typed. */
  sweep: block({
    study: flag(false),
    levels: z.literal([2, 3]).catch(2),
    rows: z
      .array(z.object({ key: z.string(), text: z.string() }))
      .max(4)
      .catch([]),
  }),
});
export type View = z.output<typeof viewSchema>;

export const readView = (saved: unknown): View => viewSchema.parse(saved);

export const defaultCamera = (): Camera => cameraSchema.parse({});
