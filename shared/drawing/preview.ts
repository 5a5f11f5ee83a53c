import type { Analysis, Frame, Quantity } from '../core/frame';
import { defaultColour, fieldColouring } from './colouring';
import type { Drawable } from './drawable';
import { meshLines } from './mesh-lines';
import { LEGEND_WIDTH, legendSvg, planeFrame, planeLabel, planeSize, slicePicture } from './panel';
import { midPlane, type Plane, planeLevel, widestNormal } from './plane';
import { rasterOf, sliceSheet } from './slice';
import { INK, type Raster, shortened, svgDocument, text } from './svg';
import { formatValue, unitIn } from './units';

export interface PreviewSubject extends Drawable {
  readonly title: string;
  readonly subtitle: string;
  readonly analysis?: Analysis;
}

const MARGIN = { left: 76, top: 112, between: 82, bottom: 56 };

function isBlank(data: ArrayLike<number>): boolean {
  for (let at = 0; at < data.length; at++) if (data[at] !== 0) return false;
  return true;
}

/** The frame's fields, the most telling first: a director, then the others in order, with blank ones last. */
export function fieldsByInterest(frame: Frame, quantities: readonly Quantity[]): Quantity[] {
  const rank = ({ name, kind }: Quantity): number => {
    if (kind === 'director') return 0;
    return name === 'solid' || isBlank(frame.fields[name].data) ? 2 : 1;
  };
  const fields = quantities.filter(({ name, kind }) => kind !== 'series' && Object.hasOwn(frame.fields, name));
  const ranked = fields.map((quantity) => ({ quantity, rank: rank(quantity) }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ quantity }) => quantity);
}

/** The mid-plane and, in a three-dimensional box, a cross-section through the first soliton or else the middle. */
function planesOf({ grid }: Frame, analysis?: Analysis): [string, Plane][] {
  const normal = widestNormal(grid);
  if (grid.cells.includes(1)) return [[normal === 2 ? 'mid-plane' : 'cross-section', midPlane(grid, normal)]];
  const y = analysis?.solitons[0]?.position[1];
  const share = y === undefined ? 0.5 : y / (grid.cells[1] * grid.spacing);
  return [
    ['mid-plane', midPlane(grid, 2)],
    ['cross-section', { axis: 1, at: planeLevel(grid, 1, share) }],
  ];
}

/** A labelled figure of one frame, as SVG: a column for each of its two most telling fields. */
export function previewSvg(subject: PreviewSubject): string {
  const { title, subtitle, frame, analysis, quantities, reduced } = subject;
  const { grid } = frame;
  const planes = planesOf(frame, analysis);
  const sizes = planes.map(([, plane]) => planeSize(grid, plane.axis, 480, 480));
  const columnWidth = MARGIN.left + Math.max(260, ...sizes.map(({ width }) => width)) + 20 + LEGEND_WIDTH;
  const shown = fieldsByInterest(frame, quantities).slice(0, 2);
  const tops = sizes.map((_, row) => sizes.slice(0, row).reduce((y, s) => y + s.height + MARGIN.between, MARGIN.top));
  const columns = shown.map((quantity, column) => {
    const colouring = fieldColouring(subject, quantity, defaultColour(quantity.name));
    const x = column * columnWidth + MARGIN.left;
    const panels = planes.map(([name, plane], row) => {
      const box = { x, y: tops[row], ...sizes[row] };
      const caption = `${quantity.label}, ${name} at ${planeLabel(grid, plane, reduced)}`;
      const mesh = column === shown.length - 1 ? meshLines(frame, plane, box) : '';
      const picture = slicePicture(subject, quantity, plane, colouring, box) + mesh;
      return text(x, box.y - 10, caption, { size: 14 }) + picture + planeFrame(grid, plane.axis, box, reduced);
    });
    const keyX = x + Math.max(...sizes.map(({ width }) => width)) + 20;
    const keyHeight = Math.max(130, Math.min(280, sizes[0].height));
    return panels.join('') + legendSvg(colouring.legend, keyX, MARGIN.top, keyHeight);
  });
  const width = Math.max(1, shown.length) * columnWidth + 8;
  const height = Math.max(MARGIN.top + 130, tops[tops.length - 1] + sizes[sizes.length - 1].height) + MARGIN.bottom;
  const time = `t = ${formatValue(frame.time, unitIn('s', reduced), 4)}`;
  return svgDocument(
    width,
    height,
    text(MARGIN.left, 40, shortened(title, Math.floor(width / 14)), { size: 22 }),
    text(MARGIN.left, 64, `${time}  ·  ${grid.cells.join(' × ')} cells  ·  ${subtitle}`, { fill: INK.faint }),
    ...columns,
  );
}

/** The most telling field in the widest plane, without labels. */
export function thumbnail(drawable: Drawable): Raster | undefined {
  const { frame, quantities } = drawable;
  const quantity = fieldsByInterest(frame, quantities).at(0);
  if (!quantity) return undefined;
  const colouring = fieldColouring(drawable, quantity, defaultColour(quantity.name));
  return rasterOf(sliceSheet(drawable, midPlane(frame.grid, widestNormal(frame.grid)), colouring));
}
