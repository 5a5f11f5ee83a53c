import type { Assets } from '../../core/assets';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import { checkedFields } from '../../core/quantity';
import { buildSolids } from '../../physics/geometry/solids';
import { gridOf } from '../../scenario/boundaries';
import { buriedAnchoringWarnings } from '../../solvers/lattice/checks';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { solidField } from '../../solvers/lattice/readings';
import { solidWallsOf } from '../../solvers/lattice/solid-walls';
import { initialDirector } from '../../solvers/starts/initial-director';
import type { Scene } from './anchoring';
import type { EricksenLeslieScenario } from './schema';
import { settleSigns } from './signs';

export function buildScene(scenario: EricksenLeslieScenario, assets: Assets): Scene {
  const grid = gridOf(scenario);
  const solids = hasSolids(scenario) ? buildSolids(scenario.geometry, grid, assets) : undefined;
  const director = initialDirector(scenario, grid, assets);
  solids?.owner.forEach((part, cell) => {
    if (part) director.fill(0, 3 * cell, 3 * cell + 3);
  });
  const walls = solids && solidWallsOf(grid, solids, assets);
  const signs = settleSigns(
    director,
    { grid, boundaries: scenario.boundaries, assets },
    walls && { ...walls, owner: solids.owner },
  );
  const warnings = [
    ...(solids?.warnings ?? []),
    ...buriedAnchoringWarnings(scenario, solids?.owner),
    ...signs.warnings,
  ];
  return { assets, solids, walls, director, signs, warnings };
}

export function preview(
  scenario: EricksenLeslieScenario,
  assets: Assets,
): { frame: Frame; warnings: readonly Problem[] } {
  const scene = buildScene(scenario, assets);
  const fields = checkedFields({
    director: { components: 3, data: Float32Array.from(scene.director) },
    ...solidField(scene),
  });
  return { frame: { time: 0, grid: gridOf(scenario), fields, values: {} }, warnings: scene.warnings };
}
