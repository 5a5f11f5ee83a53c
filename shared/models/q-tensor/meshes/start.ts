import { sampleField } from '../../../analysis/sampling';
import { boxSize } from '../../../core/box';
import { type Q, Q_COMPONENTS, tensor, uniaxial } from '../../../core/tensor';
import type { Vec3 } from '../../../core/vector';
import { gridOf } from '../../../scenario/boundaries';
import { compileDirector } from '../../../scenario/director';
import { compileFormula } from '../../../scenario/formula';
import { solidField } from '../../../solvers/lattice/readings';
import type { Scene } from '../scene';
import type { QTensorScenario } from '../schema';

/** The starting Q at any point. Formulas hold exactly there; files, textures and noise are interpolated from the grid. */
export function startingTensor(scenario: QTensorScenario, scene: Scene, order: number): (position: Vec3) => Q {
  const { initial, units } = scenario;
  const grid = gridOf(scenario);
  if (initial.file !== undefined || initial.textures.length > 0 || initial.noise) {
    const fields = { q: { components: Q_COMPONENTS, data: scene.q }, ...solidField(scene) };
    return (position) => {
      const sample = sampleField({ time: 0, grid, fields, values: {} }, 'q', position);
      return tensor((i) => sample[i] || 0);
    };
  }
  const directorAt = compileDirector(initial.director, 'initial.director', boxSize(grid), {
    reduced: units === 'reduced',
  });
  const shareAt = compileFormula(initial.order ?? 1, 'initial.order', boxSize(grid), units === 'reduced');
  return (position) => uniaxial(directorAt(position), order * shareAt(position));
}
