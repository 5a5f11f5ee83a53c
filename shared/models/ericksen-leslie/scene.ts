import type { Problem } from '../../errors';
import { buildSolids } from '../../geometry/solids';
import { hasSolids } from '../../lattice/flow-scales';
import { solidField } from '../../lattice/readings';
import { gridOf } from '../../scenario/boundaries';
import { initialDirector } from '../../textures/initial-director';
import type { Frame } from '../frame';
import type { Assets } from '../model';
import type { Scene } from './anchoring';
import type { EricksenLeslieScenario } from './schema';

export function buildScene(scenario: EricksenLeslieScenario, assets: Assets): Scene {
  const grid = gridOf(scenario);
  const solids = hasSolids(scenario) ? buildSolids(scenario.geometry, grid, assets) : undefined;
  const director = initialDirector(scenario, grid, assets);
  solids?.owner.forEach((part, cell) => {
    if (part) director.fill(0, 3 * cell, 3 * cell + 3);
  });
  return { assets, solids, director };
}

export function preview(
  scenario: EricksenLeslieScenario,
  assets: Assets,
): { frame: Frame; warnings: readonly Problem[] } {
  const scene = buildScene(scenario, assets);
  const fields = { director: { components: 3, data: Float32Array.from(scene.director) }, ...solidField(scene) };
  return { frame: { time: 0, grid: gridOf(scenario), fields, values: {} }, warnings: scene.solids?.warnings ?? [] };
}
