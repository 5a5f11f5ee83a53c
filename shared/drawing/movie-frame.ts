import type { Quantity } from '../core/frame';
import { element } from '../core/markup';
import { isFluorescence, usesWaves } from '../physics/optics/settings';
import type { Exposure } from '../physics/optics/wave/camera';
import type { WaveJob } from '../physics/optics/wave/job';
import { type ColourChoice, fieldColouring } from './colouring';
import type { Drawable } from './drawable';
import { type MicroscopePicture, micrograph } from './microscope/micrograph';
import { describeLenses, describeLight, type MicrographSettings } from './microscope/settings';
import { develop, planWaves } from './microscope/waves';
import { LEGEND_WIDTH, legendSvg, planeFrame, planeLabel, planeSize, scaleBar, slicePicture } from './panel';
import type { Plane } from './plane';
import { rasterOf } from './slice';
import { type Box, INK, image, shortened, svgDocument, text } from './svg';
import { formatValue, timeStamp } from './units';

interface SliceView {
  readonly kind: 'slice';
  readonly quantity: Quantity;
  readonly plane: Plane;
  readonly colour: ColourChoice;
}

interface MicroscopeView {
  readonly kind: 'microscope';
  readonly settings: MicrographSettings;
  /** Of a section by fluorescence. Transmitted light is seen along z. */
  readonly plane: Plane;
}

export type MovieView = SliceView | MicroscopeView;

/** Computes a picture by wave optics. */
type ExposeFrame = (job: WaveJob) => Promise<Exposure>;

/** What all the frames of a movie have in common. */
export interface MovieLayout {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly view: MovieView;
  /** The time of the last frame, which fixes the unit of the time stamp. */
  readonly endTime: number;
}

/** The part of a frame that depends on its view. */
interface Content {
  readonly svg: string;
  readonly caption: string;
  readonly notes: readonly string[];
}

/** Labels are laid out for a picture of at least this size, and the whole is then scaled. */
const DESIGN = { width: 760, height: 420 };
/** Up to this height a larger picture has more room, and beyond it larger labels. */
const TALLEST_UNSCALED = 620;
const MARGIN = { left: 72, top: 72, right: 24, bottom: 56 };

function sliceContent(drawable: Drawable, { quantity, plane, colour }: SliceView, box: Box): Content {
  const colouring = fieldColouring(drawable, quantity, colour);
  const legendHeight = Math.max(110, Math.min(280, box.height));
  const legend = legendSvg(colouring.legend, box.x + box.width + 20, box.y, legendHeight);
  return {
    svg: slicePicture(drawable, quantity, plane, colouring, box) + legend,
    caption: `${quantity.label} at ${planeLabel(drawable.frame.grid, plane, drawable.reduced)}`,
    notes: [],
  };
}

async function microscopePicture(
  drawable: Drawable,
  { settings, plane }: MicroscopeView,
  expose: ExposeFrame,
): Promise<MicroscopePicture> {
  if (!usesWaves(settings)) return micrograph(drawable, settings, 'fine', plane);
  const { job, framing } = planWaves(drawable, settings);
  return develop(framing, await expose(job));
}

async function microscopeContent(
  drawable: Drawable,
  view: MicroscopeView,
  box: Box,
  expose: ExposeFrame,
): Promise<Content> {
  const { settings, plane } = view;
  const { mode, polariser, analyser, plate } = settings;
  const { sheet, notes } = await microscopePicture(drawable, view, expose);
  const parts = [
    describeLight(settings),
    mode === 'bright-field' ? 'bright field' : `polariser ${formatValue(polariser, 'rad')}`,
    mode === 'polarisers' && `analyser ${formatValue(analyser, 'rad')}`,
    mode === 'polarisers' && plate !== 'none' && `${plate}-wave plate`,
    ...describeLenses(settings),
    isFluorescence(mode) && planeLabel(drawable.frame.grid, plane, drawable.reduced),
  ];
  return { svg: image(box, rasterOf(sheet)), caption: parts.filter(Boolean).join(', '), notes };
}

/** One frame of a movie as SVG, with its time stamp, axes, scale bar and legend. The notes say what was assumed. */
export async function movieFrame(
  layout: MovieLayout,
  drawable: Drawable,
  expose: ExposeFrame,
): Promise<Omit<Content, 'caption'>> {
  const { view } = layout;
  const { frame, reduced } = drawable;
  const fit = Math.min(layout.width / DESIGN.width, layout.height / DESIGN.height);
  const zoom = Math.min(fit, Math.max(1, layout.height / TALLEST_UNSCALED));
  const width = layout.width / zoom;
  const normal = view.plane.axis;
  const room = {
    width: width - MARGIN.left - MARGIN.right - (view.kind === 'slice' ? LEGEND_WIDTH : 0),
    height: layout.height / zoom - MARGIN.top - MARGIN.bottom,
  };
  const size = planeSize(frame.grid, normal, room.width, room.height);
  const box = {
    x: MARGIN.left + (room.width - size.width) / 2,
    y: MARGIN.top + (room.height - size.height) / 2,
    ...size,
  };
  const { svg, caption, notes } =
    view.kind === 'slice' ? sliceContent(drawable, view, box) : await microscopeContent(drawable, view, box, expose);
  const right = width - MARGIN.right;
  const parts = [
    text(24, 32, shortened(layout.title, Math.floor((width - 200) / 10)), { size: 18 }),
    text(24, 54, caption, { fill: INK.faint }),
    text(right, 32, `t = ${timeStamp(frame.time, layout.endTime, reduced)}`, { size: 18, anchor: 'end' }),
    svg,
    planeFrame(frame.grid, normal, box, reduced),
    scaleBar(frame.grid, normal, right, 50, box.width, reduced),
  ];
  const scaled = element('g', { transform: `scale(${zoom})` }, ...parts);
  return { svg: svgDocument(layout.width, layout.height, scaled), notes };
}
