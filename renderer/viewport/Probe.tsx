import { type ReactElement, useEffect, useRef, useState } from 'react';
import { formatNumber } from '../../shared/core/numbers';
import { isInside } from '../../shared/core/sampler';
import { AXES, dot, type Vec3 } from '../../shared/core/vector';
import { planeLevel } from '../../shared/drawing/plane';
import { readableUnit } from '../../shared/drawing/units';
import { normalOf } from '../scene/microscope';
import type { Reading } from '../scene/picking';
import { painter } from '../state/sources';
import { meetPlane, type Projection, rayThrough } from './projection';
import type { Painted } from './use-scene';

/** Where the pointer meets the nearest plane on show. */
function pointUnder(
  { scene: { grid }, kind, layers }: Painted,
  view: Projection,
  [x, y]: readonly number[],
): Vec3 | undefined {
  const main = normalOf(kind, layers);
  return AXES.filter((axis) => axis === main || (kind === '3d' && layers.slices[axis]))
    .map((axis) => meetPlane(rayThrough(view, x, y), axis, planeLevel(grid, axis, layers.at[axis])))
    .filter((point) => isInside(grid, point))
    .sort((a, b) => dot(b, view.toward) - dot(a, view.toward))[0];
}

function readingText({ unit, values }: Reading): string {
  const size = Math.max(...values.map(Math.abs));
  const shown = readableUnit(unit, size);
  const numbers = values.map((value) => formatNumber(Math.abs(value) < size / 1000 ? 0 : value / shown.factor));
  return `${numbers.join(', ')} ${shown.label}`;
}

interface ProbeProps {
  readonly painted: Painted;
  readonly view: Projection;
  readonly pointer: readonly [number, number];
}

/** The values in the cell under the pointer. */
export function Probe({ painted, view, pointer }: ProbeProps): ReactElement | null {
  const [readings, setReadings] = useState<readonly Reading[]>([]);
  const asked = useRef(Promise.resolve());
  const { grid, reduced } = painted.scene;
  const cell = pointUnder(painted, view, pointer)?.map((value) => Math.floor(value) + 0.5);
  const key = cell?.join();
  const { source } = painted.moment;

  useEffect(() => {
    if (key === undefined) return;
    let wanted = true;
    const [x, y, z] = key.split(',').map(Number);
    asked.current = asked.current.then(async () => {
      if (wanted) setReadings(await painter.probe(source, [x, y, z]).catch(() => []));
    });
    return () => {
      wanted = false;
    };
  }, [source, key]);

  if (!cell) return null;
  const position = { label: 'Position', unit: reduced ? '' : 'm', values: cell.map((value) => value * grid.spacing) };
  return (
    <dl className="probe readouts" aria-label="Values under the pointer">
      {[position, ...readings].flatMap((reading) => [
        <dt key={reading.label}>{reading.label}</dt>,
        <dd key={`${reading.label} value`}>{readingText(reading)}</dd>,
      ])}
    </dl>
  );
}
