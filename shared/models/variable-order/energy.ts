import { sumOverLinks } from '../../numerics/links';
import { gather } from '../../solvers/nodes/mesh';
import { gapOf, linkCosines, linkWeights } from './coupling';
import { LocalTerms } from './local-terms';
import type { Scene, State } from './scene';

export type Energies = Readonly<Record<'energy' | 'elasticEnergy' | 'anchoringEnergy' | 'fieldEnergy', number>>;

export function energiesOf(scene: Scene, state: State): Energies {
  const { mesh, well, scenario } = scene;
  const { size, mass, nodes } = mesh;
  const { elastic, kappa, director } = scenario.material;
  const [s, n] = [gather(mesh, state.s), gather(mesh, state.n)];
  const [weights, cosines] = [0, 1].map(() => new Float64Array(mesh.stiffness.length));
  linkWeights(scene, mesh, s, weights);
  linkCosines(mesh, n, cosines);
  let coupling = 0;
  for (let slot = 1; slot < weights.length; slot += 2)
    coupling += weights[slot] * gapOf(cosines[slot], director === 'line');
  const local = new LocalTerms(scene);
  let bulk = 0;
  let anchoringEnergy = 0;
  let fieldEnergy = 0;
  for (let i = 0; i < size; i++) {
    bulk += mass[i] * well.value(s[i]);
    if (!local.present) continue;
    anchoringEnergy += mass[i] * local.anchoringEnergy(nodes[i], s[i], n[i], n[size + i], n[2 * size + i]);
    fieldEnergy += mass[i] * local.fieldEnergy(s[i], n[i], n[size + i], n[2 * size + i]);
  }
  const elasticEnergy = elastic * (kappa * sumOverLinks(mesh, mesh.stiffness, s) + coupling);
  return { energy: elasticEnergy + bulk + anchoringEnergy + fieldEnergy, elasticEnergy, anchoringEnergy, fieldEnergy };
}
