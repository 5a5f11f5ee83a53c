import type { Assets } from '../../../core/assets';
import type { Problem } from '../../../core/errors';
import { gridOf } from '../../../scenario/boundaries';
import { buriedAnchoringWarnings } from '../../../solvers/lattice/checks';
import { type SolidWalls, solidWallsOf } from '../../../solvers/lattice/solid-walls';
import { buildScene, type Scene } from '../scene';
import type { GridScenario } from './physics';

export interface GridScene extends Scene {
  readonly walls?: SolidWalls;
  readonly warnings: readonly Problem[];
}

const ROUNDED: Problem = {
  path: 'scheme',
  message:
    'This scheme rounds the solids to whole cells, which can change a flow rate severalfold. Use "finite-difference", which does not.',
};

export function buildGridScene(scenario: GridScenario, assets: Assets): GridScene {
  const scene = buildScene(scenario, assets);
  const { solids } = scene;
  const walls = solids && solidWallsOf(gridOf(scenario), solids, assets);
  const warnings = [...(solids?.warnings ?? []), ...buriedAnchoringWarnings(scenario, solids?.owner)];
  if (!walls?.distances || scenario.scheme.kind === 'finite-difference') return { ...scene, walls, warnings };
  return { ...scene, walls: { ...walls, distances: undefined, cutFlow: undefined }, warnings: [...warnings, ROUNDED] };
}
