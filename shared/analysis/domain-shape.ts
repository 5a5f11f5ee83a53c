import { forEachCell, type Grid } from '../core/grid';
import { AXES } from '../core/vector';

/** The share of a cell that lies above the threshold, if the field is linear across it. */
function shareAbove(excess: number, slope: number): number {
  return slope > 0 ? Math.max(0, Math.min(1, 0.5 + excess / slope)) : Number(excess > 0);
}

/**
 * Long over short axis of the area where a field on a plane grid passes a threshold, from its second moments. The area is
 * taken as one piece that crosses no periodic face. It is 1 where there is none.
 */
export function aspectRatioOf(field: ArrayLike<number>, grid: Grid, threshold: number): number {
  const [u, v] = AXES.filter((axis) => grid.cells[axis] > 1);
  const [width, height] = [grid.cells[u], grid.cells[v]];
  const at = (x: number, y: number): number =>
    field[Math.max(0, Math.min(width - 1, x)) + width * Math.max(0, Math.min(height - 1, y))];
  let area = 0;
  let sumX = 0;
  let sumY = 0;
  let sumXX = 0;
  let sumYY = 0;
  let sumXY = 0;
  forEachCell({ cells: [width, height, 1] }, (cell, x, y) => {
    const slope = Math.sqrt((at(x + 1, y) - at(x - 1, y)) ** 2 + (at(x, y + 1) - at(x, y - 1)) ** 2) / 2;
    const share = shareAbove(field[cell] - threshold, slope);
    area += share;
    sumX += share * x;
    sumY += share * y;
    sumXX += share * x * x;
    sumYY += share * y * y;
    sumXY += share * x * y;
  });
  if (area === 0) return 1;
  const [x, y] = [sumX / area, sumY / area];
  const xx = sumXX / area - x * x + 1 / 12;
  const yy = sumYY / area - y * y + 1 / 12;
  const xy = sumXY / area - x * y;
  const spread = Math.hypot(xx - yy, 2 * xy);
  return Math.sqrt((xx + yy + spread) / (xx + yy - spread));
}
