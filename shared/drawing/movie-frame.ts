import type { Frame, Quantity } from '../core/frame';
import { element } from '../core/markup';
import { displayUnit, formatQuantity } from '../core/numbers';
import { type MicroscopeSettings, type OpticalMaterial, renderMicroscope } from '../physics/optics/microscope';
import { LEGEND_WIDTH, legend, planeFrame, planeLabel, planeSize, scaleBar, slicePicture, unitIn } from './panel';
import type { Colouring, Plane } from './slice';
import { type Box, INK, image, paint, shortened, svgDocument, text } from './svg';

export type MovieView =
  | { readonly kind: 'slice'; readonly quantity: Quantity; readonly plane: Plane; readonly colouring: Colouring }
  | { readonly kind: 'microscope'; readonly material: OpticalMaterial; readonly settings: MicroscopeSettings };

/** What all the frames of a movie have in common. */
export interface MovieLayout {
  readonly width: number;
  readonly height: number;
  readonly title: string;
  readonly view: MovieView;
  /** The time of the last frame, which fixes the unit of the time stamp. */
  readonly endTime: number;
  readonly reduced: boolean;
}

/** Labels are laid out for a picture of at least this size, and the whole is then scaled. */
const DESIGN = { width: 760, height: 420 };
const MARGIN = { left: 72, top: 72, right: 24, bottom: 56 };

function micrograph(frame: Frame, view: Extract<MovieView, { kind: 'microscope' }>, box: Box): string {
  const { width, height, rgba } = renderMicroscope(frame, view.material, view.settings);
  const raster = paint(width, height, (x, y) => {
    const at = 4 * (x + width * (height - 1 - y));
    return [rgba[at], rgba[at + 1], rgba[at + 2]];
  });
  return image(box, raster);
}

function caption({ view, reduced }: MovieLayout, frame: Frame): string {
  if (view.kind === 'slice') return `${view.quantity.label} at ${planeLabel(frame.grid, view.plane, reduced)}`;
  const { light, polariser, analyser, plate } = view.settings;
  const parts = [
    light === 'white' ? 'White light' : formatQuantity(light, 'm'),
    `polariser ${formatQuantity(polariser, 'rad')}`,
    `analyser ${formatQuantity(analyser, 'rad')}`,
  ];
  return [...parts, ...(plate === 'none' ? [] : [`${plate}-wave plate`])].join(', ');
}

/** One frame of a movie as SVG, with its time stamp, axes, scale bar and legend. */
export function movieFrameSvg(layout: MovieLayout, frame: Frame): string {
  const { view, reduced } = layout;
  const zoom = Math.min(layout.width / DESIGN.width, layout.height / DESIGN.height, Math.max(1, layout.height / 620));
  const [width, height] = [layout.width / zoom, layout.height / zoom];
  const normal = view.kind === 'slice' ? view.plane.normal : 2;
  const keyWidth = view.kind === 'slice' ? LEGEND_WIDTH : 0;
  const room = { width: width - MARGIN.left - MARGIN.right - keyWidth, height: height - MARGIN.top - MARGIN.bottom };
  const size = planeSize(frame.grid, normal, room.width, room.height);
  const box = {
    x: MARGIN.left + (room.width - size.width) / 2,
    y: MARGIN.top + (room.height - size.height) / 2,
    ...size,
  };
  const unit = displayUnit(unitIn('s', reduced), layout.endTime);
  const decimals = Math.max(0, Math.min(9, 3 - Math.floor(Math.log10(layout.endTime / unit.factor || 1))));
  const picture =
    view.kind === 'slice'
      ? slicePicture(frame, view.quantity, view.plane, view.colouring, box) +
        legend(
          view.colouring,
          view.quantity.unit,
          box.x + box.width + 20,
          box.y,
          Math.max(110, Math.min(280, box.height)),
        )
      : micrograph(frame, view, box);
  const content = [
    text(24, 32, shortened(layout.title, Math.floor((width - 200) / 10)), { size: 18 }),
    text(24, 54, caption(layout, frame), { fill: INK.faint }),
    text(width - 24, 32, `t = ${(frame.time / unit.factor).toFixed(decimals)} ${unit.label}`, {
      size: 18,
      anchor: 'end',
    }),
    picture,
    planeFrame(frame.grid, normal, box, reduced),
    scaleBar(frame.grid, normal, width - 24, 50, box.width, reduced),
  ];
  return svgDocument(layout.width, layout.height, element('g', { transform: `scale(${zoom})` }, ...content));
}
