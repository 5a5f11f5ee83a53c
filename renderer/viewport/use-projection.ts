import { useMemo } from 'react';
import { normalOf } from '../scene/microscope';
import { followed } from '../state/sources';
import { useView } from '../state/view';
import { type Projection, project, type Size } from './projection';
import type { Painted } from './use-scene';

/** How a painted scene lies on the screen, once there is one and the pane has a size. */
export function useProjection(painted: Painted | undefined, size: Size): Projection | undefined {
  const camera = useView(({ cameras }) => painted && cameras[painted.kind]);
  const follow = useView((view) => view.follow);
  return useMemo(() => {
    if (!painted || !camera || size.width === 0 || size.height === 0) return undefined;
    const { scene, moment, kind, layers } = painted;
    const target = followed(moment, follow, scene.grid.spacing);
    return project(scene.grid, { kind, plane: normalOf(kind, layers), camera, target }, size);
  }, [painted, camera, follow, size]);
}
