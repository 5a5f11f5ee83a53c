import type { ComputeOptions } from '../../../compute/platform';
import { gridOf } from '../../../scenario/boundaries';
import type { Plan } from '../../../solvers/model';
import type { Discretisation } from '../discretisation';
import { buildScene, type Scene, withFileWarnings } from '../scene';
import type { QTensorScenario } from '../schema';
import { MeshSimulation, type MeshSolver } from './simulation';

type Scheme = QTensorScenario['scheme'];

const SAMPLED_FIELDS = ['q', 'director', 'order', 'biaxiality', 'schlieren', 'potential', 'solid', 'degree'];

/** The discretisation for one kind of scheme, from its planner and its solver. */
export function onMesh<Own extends Scheme>(
  planOf: (scenario: QTensorScenario, scheme: Own, compute: ComputeOptions) => Omit<Plan, 'grid' | 'serial'>,
  Solver: new (scenario: QTensorScenario, scheme: Own, scene: Scene) => MeshSolver,
): Discretisation {
  const plan = (scenario: QTensorScenario, compute: ComputeOptions): Plan => ({
    ...planOf(scenario, scenario.scheme as Own, compute),
    grid: gridOf(scenario),
    serial: true,
    sampledFields: SAMPLED_FIELDS,
  });
  return {
    plan,
    preview(scenario, assets) {
      const { grid } = plan(scenario, { backend: 'cpu', precision: 'f64' });
      const scene = buildScene(scenario, assets);
      const frame = { time: 0, grid, ...new Solver(scenario, scenario.scheme as Own, scene).read() };
      return { frame, warnings: [...(scene.solids?.warnings ?? []), ...scene.fileWarnings] };
    },
    async createSimulation(scenario, { compute, assets }) {
      const planned = plan(scenario, compute);
      const scene = buildScene(scenario, assets);
      return new MeshSimulation(
        scenario,
        withFileWarnings(planned, scene),
        new Solver(scenario, scenario.scheme as Own, scene),
      );
    },
  };
}
