import { InputError } from '../../../core/errors';
import type { Json } from '../../../core/frame';
import type { Plan } from '../../../solvers/model';
import { type SavedState, SerialSimulation, type SerialSolver } from '../../../solvers/serial-simulation';
import type { QTensorScenario } from '../schema';
import { shown } from './checks';

/** A solver on a mesh or a cloud. Its own time reaches the time that it works towards at the last piece. */
export interface MeshSolver extends Pick<SerialSolver, 'time' | 'counts' | 'workTowards' | 'read' | 'save'> {
  /** Whether it is at an equilibrium. */
  readonly balanced: boolean;
  /** The state may come from a scenario with other parameters. */
  restore(saved: SavedState): void;
}

export const otherMesh = (): InputError =>
  InputError.at(
    'scheme',
    'The saved state lies on another mesh. Undo the change to the scheme or the walls, or start a new run.',
  );

/** Adds what the scenario knows: its units, whether a drive will change, and which scheme a checkpoint must have. */
function inScenario(scenario: QTensorScenario, solver: MeshSolver): SerialSolver {
  return {
    get time() {
      return solver.time;
    },
    get counts() {
      return solver.counts;
    },
    get settled() {
      return solver.balanced && !Object.values(scenario.drive.waveforms).some(Boolean);
    },
    hasReached: (time) => solver.time >= time,
    workTowards: (time) => solver.workTowards(time),
    whereNow: () => `After t = ${shown(scenario, solver.time, 's')}`,
    read: () => solver.read(),
    save() {
      const { state, arrays } = solver.save();
      return { state: { scheme: scenario.scheme.kind, solver: state }, arrays };
    },
    restore({ state, arrays }) {
      const saved = state as { readonly scheme?: string; readonly solver: Json };
      if (saved.scheme !== scenario.scheme.kind) throw otherMesh();
      solver.restore({ state: saved.solver, arrays });
    },
  };
}

export class MeshSimulation extends SerialSimulation {
  constructor(scenario: QTensorScenario, plan: Plan, solver: MeshSolver) {
    super(plan, inScenario(scenario, solver));
  }
}
