import type { ReactElement } from 'react';
import { add, dot, length, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import { formatValue, unitIn } from '../../shared/drawing/units';
import { setRuler, useView } from '../state/view';
import { ARROWS, followPointer } from './drag';
import { dragged, placedAt } from './Handles';
import { type Projection, toScreen } from './projection';
import type { Painted } from './use-scene';

/** A line whose ends can be dragged, with its length. A flat view gives the length in its own plane. */
export function Ruler({
  painted,
  view,
}: {
  readonly painted: Painted;
  readonly view: Projection;
}): ReactElement | null {
  const shares = useView((state) => state.ruler);
  if (!shares) return null;
  const { grid, reduced } = painted.scene;
  const ends = shares.map((share) => vec3((axis) => share[axis] * grid.cells[axis]));
  const [from, to] = ends.map((end) => toScreen(view, end));
  const span = subtract(ends[1], ends[0]);
  const cells = painted.kind === '3d' ? length(span) : Math.hypot(dot(span, view.right), dot(span, view.up));
  const move = (index: number, point: Vec3): void =>
    setRuler(
      shares.with(
        index,
        vec3((axis) => point[axis] / grid.cells[axis]),
      ),
    );
  const [x, y] = toScreen(view, scale(add(ends[0], ends[1]), 0.5));
  return (
    <>
      <svg className="annotations ruler" aria-hidden>
        <line x1={from[0]} y1={from[1]} x2={to[0]} y2={to[1]} />
      </svg>
      <output className="tag" aria-label="Length of the ruler" style={placedAt([x, y - 16])}>
        {formatValue(cells * grid.spacing, unitIn('m', reduced))}
      </output>
      {['Start', 'End'].map((name, index) => (
        <button
          key={name}
          type="button"
          className="handle size"
          style={placedAt([from, to][index])}
          aria-label={`${name} of the ruler`}
          title="Drag to measure, with Shift to raise or lower"
          onPointerDown={(event) => followPointer(event, (drag) => move(index, dragged(view, grid, ends[index], drag)))}
          onKeyDown={(event) => {
            const [dx, dy] = ARROWS[event.key]?.map((step) => step * view.pixelsPerCell) ?? [];
            if (dx === undefined) return;
            event.stopPropagation();
            move(index, dragged(view, grid, ends[index], { dx, dy, shift: event.shiftKey }));
          }}
        />
      ))}
    </>
  );
}
