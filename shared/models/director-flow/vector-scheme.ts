import { checkedFields, checkedSeries } from '../../core/quantity';
import { largestSize, plus } from '../../numerics/vectors';
import { requireConverged } from '../../solvers/converged';
import type { Energies } from '../../solvers/nodes/ledger';
import { directorFields, flowReading, squaredLengths } from '../../solvers/staggered/frame';
import { gradientEnergy } from '../../solvers/staggered/operators';
import type { FlowScheme, FlowState, FlowStep } from '../../solvers/staggered/stepper';
import { CoupledSolver, type Solution, type Stage } from './coupled';
import type { Scene } from './scene';

const RATES = { linear: 1, bdf2: 1.5, conserving: 2 };

/** `now` carried on by `share` of its change since `last`. */
const ahead = (now: Float64Array, last: Float64Array | undefined, share: number): Float64Array =>
  last ? plus(now, share, plus(now, -1, last)) : now;

/**
 * The schemes whose unknown is the vector d: Badia's linear one, the conserving midpoint rule of Badia and of Lin, and the
 * BDF2 of Wang, Miao and Liu. `excess` is ε²q, their own stand-in for |d|² − 1.
 */
export class VectorScheme implements FlowScheme {
  private readonly solver: CoupledSolver;

  constructor(
    private readonly scene: Scene,
    private readonly kind: keyof typeof RATES,
    private readonly timeStep: number,
  ) {
    this.solver = new CoupledSolver(scene, RATES[kind] / timeStep);
  }

  open({ d: given, u: moving, p }: FlowState) {
    const { grid, flow, scenario } = this.scene;
    const squares = squaredLengths(grid, given);
    const d =
      scenario.material.coreSize > 0
        ? given.slice()
        : given.map((v, at) => v / (Math.sqrt(squares[at % grid.size]) || 1));
    const u = scenario.flow ? moving.slice() : grid.vector();
    this.scene.fillDirector(d);
    flow.project(u);
    const state = { d, u, p, excess: scenario.material.coreSize > 0 ? this.excessOf(d) : grid.scalar() };
    return { state, energies: this.energies(state) };
  }

  step(state: FlowState): FlowStep {
    const { d, u, excess, lastD, lastU, lastExcess } = state;
    const memory = { lastD: d, lastU: u, lastExcess: excess };
    const finish = (next: FlowState, { solve }: Solution, balance: object): FlowStep => ({
      state: { ...next, ...memory },
      account: { ...this.energies({ ...next, ...memory }), ...balance },
      iterations: solve.iterations,
    });
    if (this.kind === 'conserving') {
      const middle = this.solve(this.solver, { d0: d, u0: u, excess: this.excessOf(d) }, state, 0.5);
      const next = ahead(middle.d, d, 1);
      const fields = { d: next, u: ahead(middle.u, u, 1), p: middle.p, excess: this.excessOf(next) };
      return finish(fields, middle, { dissipation: middle.dissipation, ...(this.scene.closed && { numerical: 0 }) });
    }
    if (this.kind === 'bdf2' && lastD) {
      const from = { d0: ahead(d, lastD, 1 / 3), u0: ahead(u, lastU, 1 / 3), excess: ahead(excess, lastExcess, 1 / 3) };
      const about = { d: ahead(d, lastD, 1), u: ahead(u, lastU, 1) };
      const end = this.solve(this.solver, { ...from, about, keepsPressure: true }, state, 1);
      const projected = this.scene.flow.correct(end.u, state.p, RATES.bdf2 / this.timeStep);
      return finish({ d: end.d, excess: end.excess, ...projected }, end, { dissipation: end.dissipation });
    }
    // BDF2 starts with one linear step, after which its own energy is first defined.
    const solver = this.kind === 'linear' ? this.solver : new CoupledSolver(this.scene, 1 / this.timeStep);
    const end = this.solve(solver, { d0: d, u0: u, excess, about: { d, u } }, state, 1);
    const balance = this.kind === 'linear' ? { dissipation: end.dissipation } : {};
    return finish({ d: end.d, u: end.u, p: end.p, excess: end.excess }, end, balance);
  }

  read({ d, u, p, excess }: FlowState) {
    const { grid } = this.scene;
    const [fluid, director] = [flowReading(grid, u, p), directorFields(grid, d)];
    const strayed = plus(this.excessOf(d), -1, excess);
    const values = {
      lengthError: largestSize(Float64Array.from(director.order.data, (length) => length - 1)),
      auxiliaryDrift: largestSize(Float64Array.from(grid.cells, (at) => strayed[at])),
    };
    return {
      fields: checkedFields({ ...director, ...fluid.fields }),
      values: checkedSeries({ ...fluid.values, ...values }),
    };
  }

  private solve(solver: CoupledSolver, stage: Stage, { d, u, p, lastD, lastU }: FlowState, share: number): Solution {
    const solution = solver.solve(stage, { d: ahead(d, lastD, share), u: ahead(u, lastU, share), p });
    const other = this.kind === 'conserving' ? 'choose the scheme linear' : 'raise numerics.maxIterations';
    requireConverged(solution.solve, `Shorten scheme.timeStep, or ${other}.`);
    return solution;
  }

  private excessOf(d: Float64Array): Float64Array {
    return squaredLengths(this.scene.grid, d).map((square) => square - 1);
  }

  private energyOf(d: Float64Array, u: Float64Array, excess: Float64Array): number {
    const { grid, flow, layout, scenario } = this.scene;
    const { elasticity, coreSize } = scenario.material;
    const penalty = coreSize > 0 ? grid.integral(excess, excess) / (4 * coreSize ** 2) : 0;
    return flow.kineticEnergy(u) + elasticity * (0.5 * gradientEnergy(grid, layout, d) + penalty);
  }

  private energies({ d, u, p, excess, lastD, lastU, lastExcess }: FlowState): Energies {
    const own = this.energyOf(d, u, excess);
    if (this.kind === 'conserving') return { energy: own };
    const energy = this.energyOf(d, u, this.excessOf(d));
    if (this.kind === 'linear') return { energy, modified: own };
    const next = this.energyOf(ahead(d, lastD, 1), ahead(u, lastU, 1), ahead(excess, lastExcess, 1));
    return { energy, modified: (own + next) / 2 + (this.timeStep ** 2 * this.scene.flow.pressureEnergy(p)) / 3 };
  }
}
