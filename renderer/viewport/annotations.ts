import { AXES, AXIS_NAMES, dot } from '../../shared/core/vector';
import { formatValue, timeStamp } from '../../shared/drawing/units';
import { roundBelow } from '../format';
import type { Scene } from '../scene/scene';
import { drawLegends, type Pen, write } from './legends';
import { FONT, type Palette } from './palette';
import { type Projection, unitVector } from './projection';

export interface Annotations {
  readonly time: boolean;
  readonly scaleBar: boolean;
  readonly legend: boolean;
  readonly axes: boolean;
  /** Device pixels per unit of text and line sizes. */
  readonly magnification: number;
  /** The time that the stamp will reach. It fixes the unit and the decimals, so that the stamp holds still. */
  readonly lastTime: number;
}

const MARGIN = 14;
/** In a picture narrower than this, the legends stand above the scale bar's row. */
const NARROW = 400;
const SCALE_BAR_ROW = 30;

function drawAxes(pen: Pen, palette: Palette, { right, up, toward }: Projection, x: number, y: number): void {
  for (const axis of AXES.toSorted((a, b) => toward[a] - toward[b])) {
    const [dx, dy] = [dot(unitVector(axis), right), -dot(unitVector(axis), up)];
    const seen = Math.hypot(dx, dy);
    if (seen < 0.15) continue;
    Object.assign(pen, { strokeStyle: palette.axes[axis], lineWidth: 1.5, lineCap: 'round' });
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(x + 20 * dx, y + 20 * dy);
    pen.stroke();
    const reach = 20 + 7 / seen;
    write(pen, palette, AXIS_NAMES[axis], [x + reach * dx, y + reach * dy], 'center', palette.axes[axis]);
  }
}

function drawScaleBar(pen: Pen, palette: Palette, scene: Scene, pixelsPerCell: number, x: number, y: number): void {
  const perPixel = scene.grid.spacing / pixelsPerCell;
  const size = roundBelow(100 * perPixel);
  const width = size / perPixel;
  pen.fillStyle = palette.background;
  pen.fillRect(x - 1, y - 4, width + 2, 5);
  pen.fillStyle = palette.text;
  pen.fillRect(x, y - 3, width, 3);
  write(pen, palette, formatValue(size, scene.reduced ? '' : 'm'), [x + width / 2, y - 13], 'center');
}

/** Draws what surrounds a view. The screen, stills and movies all use this. */
export function annotate(pen: Pen, scene: Scene, view: Projection, palette: Palette, wanted: Annotations): void {
  const { magnification } = wanted;
  const [width, height] = [view.width / magnification, view.height / magnification];
  pen.save();
  pen.scale(magnification, magnification);
  Object.assign(pen, { font: `500 11px ${FONT}`, textBaseline: 'middle' });
  if (wanted.axes) drawAxes(pen, palette, view, MARGIN + 18, height - MARGIN - 16);
  if (wanted.scaleBar) {
    drawScaleBar(
      pen,
      palette,
      scene,
      view.pixelsPerCell / magnification,
      MARGIN + (wanted.axes ? 62 : 0),
      height - MARGIN,
    );
  }
  if (wanted.time) {
    write(pen, palette, `t = ${timeStamp(scene.time, wanted.lastTime, scene.reduced)}`, [MARGIN, MARGIN + 4], 'left');
  }
  const lift = width < NARROW ? SCALE_BAR_ROW : 0;
  pen.translate(width - MARGIN, height - MARGIN + 4 - lift);
  if (wanted.legend) drawLegends(pen, palette, scene.legends);
  pen.restore();
}
