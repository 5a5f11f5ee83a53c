import type { ReactElement } from 'react';
import type { Grid } from '../../shared/core/grid';
import { AXES, AXIS_NAMES, type Axis, type Vec3, vec3 } from '../../shared/core/vector';
import { formatPath } from '../../shared/scenario/document';
import { asRecord, effective, formOf, type Place, placeAt, titleOf } from '../form/schema';
import { useChecked } from '../state/scenario';
import { select, useSelection } from '../state/selection';
import { placedAt } from './Handles';
import { type Projection, toScreen } from './projection';

const kindOf = (place: Place | undefined): string | undefined => place && formOf(place.schema, effective(place))?.title;

/** The middle of that edge of a face which lies farthest out on the screen, so that its tag hides little. */
function anchorOf({ cells }: Grid, view: Projection, axis: Axis, high: boolean): Vec3 {
  const edges = AXES.filter((other) => other !== axis).flatMap((other) =>
    [0, 1].map((end) => vec3((a) => cells[a] * (a === axis ? +high : a === other ? end : 0.5))),
  );
  const outward = toScreen(
    view,
    vec3((a) => cells[a] * (a === axis ? +high : 0.5)),
  );
  const middle = toScreen(
    view,
    vec3((a) => cells[a] / 2),
  );
  const lean = (point: Vec3): number => {
    const [x, y] = toScreen(view, point);
    return (x - middle[0]) * (outward[0] - middle[0]) + (y - middle[1]) * (outward[1] - middle[1]);
  };
  return axis === 2
    ? edges.reduce((a, b) => (lean(b) > lean(a) ? b : a))
    : vec3((a) => cells[a] * (a === axis ? +high : 0.5));
}

/** Names the condition on each face of the box, and selects the face when pressed. */
export function FaceTags({ view, grid }: { readonly view: Projection; readonly grid: Grid }): ReactElement {
  const root = useChecked((checked) => checked.root);
  const selected = useSelection((selection) => selection.path);
  const tags = AXES.flatMap((axis) =>
    ['low', 'high'].map((side) => {
      const face = root && placeAt(root, ['boundaries', AXIS_NAMES[axis], side]);
      if (!face) return null;
      const path = formatPath(face.path);
      const { slip, velocity } = asRecord(face.value);
      const moving = Array.isArray(velocity) && velocity.some((part) => Number.parseFloat(String(part)) !== 0);
      const slipping = slip !== undefined && Number.parseFloat(String(slip)) !== 0;
      const words = [kindOf(placeAt(face, ['anchoring'])) ?? kindOf(face), moving && 'moving', slipping && 'slip'];
      return (
        <button
          key={path}
          type="button"
          className="tag"
          style={placedAt(toScreen(view, anchorOf(grid, view, axis, side === 'high')))}
          aria-pressed={selected === path}
          onPointerDown={(event) => event.stopPropagation()}
          onClick={() => select(path)}
        >
          <span className="muted">{titleOf(face)}</span> {words.filter(Boolean).join(', ')}
        </button>
      );
    }),
  );
  return <>{tags}</>;
}
