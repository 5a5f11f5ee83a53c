import { type CSSProperties, type KeyboardEvent, type PointerEvent, type ReactElement, useMemo } from 'react';
import type { Grid } from '../../shared/core/grid';
import { AXES, type Axis, add, scale, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import { formatPath, type ScenarioDocument } from '../../shared/scenario/document';
import { titleOf } from '../form/schema';
import type { Ray } from '../scene/picking';
import { type Placed, placedEntries } from '../state/placement';
import { amend, edit, useChecked } from '../state/scenario';
import { select, useSelection } from '../state/selection';
import { ARROWS, type Drag, followPointer } from './drag';
import { HandleMenu } from './HandleMenu';
import { meetPlane, type Projection, rayThrough, toScreen } from './projection';

const MOST_HANDLES = 40;

export const placedAt = ([left, top]: readonly number[]): CSSProperties => ({ left, top });

/** Things slide parallel to the plates, unless those are seen edge on. */
function dragPlane({ toward }: Projection): Axis {
  return Math.abs(toward[2]) > 0.2 ? 2 : Math.abs(toward[0]) > Math.abs(toward[1]) ? 0 : 1;
}

/** To a quarter of a cell, and inside the box. */
const snapped = (cells: Vec3, point: Vec3): Vec3 =>
  vec3((a) => Math.max(0, Math.min(cells[a], Math.round(4 * point[a]) / 4)));

export function dragged(view: Projection, { cells }: Grid, from: Vec3, { dx, dy, shift }: Omit<Drag, 'first'>): Vec3 {
  const [x, y] = toScreen(view, from);
  const axis = dragPlane(view);
  const to =
    shift && Math.abs(view.up[2]) > 0.2
      ? add(from, [0, 0, -dy / view.pixelsPerCell / view.up[2]])
      : meetPlane(rayThrough(view, x + dx, y + dy), axis, from[axis]);
  return snapped(cells, to);
}

/** Where a click puts a thing: under the pointer, in the plane in which it would be dragged. */
export function clickedPoint(view: Projection, { cells }: Grid, from: Vec3, ray: Ray): Vec3 {
  const axis = dragPlane(view);
  return snapped(cells, meetPlane(ray, axis, from[axis]));
}

interface HandleProps {
  readonly entry: Placed;
  readonly view: Projection;
  readonly grid: Grid;
}

function Handle({ entry, view, grid }: HandleProps): ReactElement {
  const { place, centre, reach } = entry;
  const [path, title] = [formatPath(place.path), titleOf(place)];
  const selected = useSelection((selection) => selection.path === path);
  const at = toScreen(view, centre);

  const follow = (event: PointerEvent<HTMLElement>, result: (drag: Drag) => ScenarioDocument): void => {
    select(path);
    if (event.button !== 0) event.stopPropagation();
    else followPointer(event, (drag) => (drag.first ? edit : amend)(result(drag)));
  };
  const nudge = (event: KeyboardEvent, result: (dx: number, dy: number) => ScenarioDocument): void => {
    const arrow = ARROWS[event.key];
    if (event.key === 'Delete') edit(place.with(undefined));
    if (!arrow) return;
    event.stopPropagation();
    edit(result(...arrow));
  };
  const stepped = (dx: number, dy: number): Vec3 => {
    const along = subtract(scale(view.right, dx), scale(view.up, dy));
    const axis = AXES.reduce((best, a) => (Math.abs(along[a]) > Math.abs(along[best]) ? a : best));
    return vec3((a) => centre[a] + (a === axis ? Math.sign(along[a]) : 0));
  };
  const resized = (by: number): ScenarioDocument =>
    entry.resizedTo(Math.max(0.5, Math.round(4 * ((reach ?? 0) + by)) / 4));
  const radius = (reach ?? 0) * view.pixelsPerCell;
  const squash = Math.abs(view.toward[dragPlane(view)]);

  return (
    <>
      {selected && reach && (
        <span className="reach" style={{ ...placedAt(at), width: 2 * radius, height: 2 * radius * squash }} />
      )}
      <HandleMenu entry={entry}>
        <button
          type="button"
          className="handle"
          style={placedAt(at)}
          aria-label={`Move ${title}`}
          aria-pressed={selected}
          title={`${title}: drag to move, with Shift to raise or lower. Right-click for more.`}
          onClick={() => select(path)}
          onPointerDown={(event) => follow(event, (drag) => entry.movedTo(dragged(view, grid, centre, drag)))}
          onKeyDown={(event) => nudge(event, (dx, dy) => entry.movedTo(stepped(dx, dy)))}
        />
      </HandleMenu>
      {selected && reach && (
        <button
          type="button"
          className="handle size"
          style={placedAt([at[0] + radius, at[1]])}
          aria-label={`Resize ${title}`}
          title="Drag to resize"
          onPointerDown={(event) => follow(event, ({ dx }) => resized(dx / view.pixelsPerCell))}
          onKeyDown={(event) => nudge(event, (dx, dy) => resized((dx - dy) / 2))}
        />
      )}
    </>
  );
}

/** Grips on everything in the scenario that has a position. They answer to the pointer and to the arrow keys. */
export function Handles({ view }: { readonly view: Projection }): ReactElement | null {
  const { root, good } = useChecked();
  const entries = useMemo(() => (root && good ? placedEntries(root, good) : []), [root, good]);
  if (!good) return null;
  return (
    <>
      {entries.slice(0, MOST_HANDLES).map((entry) => (
        <Handle key={formatPath(entry.place.path)} {...{ entry, view }} grid={good.plan.grid} />
      ))}
    </>
  );
}
