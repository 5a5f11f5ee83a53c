import { InputError } from '../../core/errors';
import { checkedFields, checkedSeries } from '../../core/quantity';
import { ConjugateGradients } from '../../numerics/conjugate-gradients';
import { plus } from '../../numerics/vectors';
import { requireConverged } from '../../solvers/converged';
import type { Energies } from '../../solvers/nodes/ledger';
import { directorFields, flowReading, scalarField, squaredLengths } from '../../solvers/staggered/frame';
import type { StaggeredGrid } from '../../solvers/staggered/grid';
import { addLaplacian, centredGradient, gradientEnergy } from '../../solvers/staggered/operators';
import { type Filter, Spectrum } from '../../solvers/staggered/spectral';
import type { FlowScheme, FlowState, FlowStep } from '../../solvers/staggered/stepper';
import type { Scene } from './scene';

const REMEDY = 'Shorten scheme.timeStep, or raise numerics.maxIterations.';

/** The director's angle as a continuous field. Throws an InputError if there is none. */
export function unwrapped(grid: StaggeredGrid, d: Float64Array): Float64Array {
  const { cells, size, strides } = grid;
  const theta = grid.scalar();
  for (const [cell, at] of cells.entries()) {
    const before = theta[cell % grid.grid.cells[0] > 0 ? at - 1 : at - strides[1]];
    const angle = Math.atan2(d[size + at], d[at]);
    theta[at] = angle + 2 * Math.PI * Math.round((before - angle) / (2 * Math.PI));
  }
  grid.fill(theta, grid.mirrored);
  if (cells.every((at) => grid.axes.every((axis) => Math.abs(theta[at + strides[axis]] - theta[at]) <= Math.PI)))
    return theta;
  const cause = 'The director winds round a defect or round the periodic box, so it has no continuous angle.';
  throw InputError.at('scheme.kind', `${cause} Use the scheme conserving or linear, with a core size for defects.`);
}

/** Bao's scheme: the angle is carried by a velocity that already feels the new elastic force, so three solves follow in turn. */
export class AngleScheme implements FlowScheme {
  private readonly solver = new ConjugateGradients();
  private readonly inverse: Filter;
  private readonly viscousInverse: (u: Float64Array) => void;

  constructor(
    private readonly scene: Scene,
    private readonly upwind: boolean,
    private readonly timeStep: number,
  ) {
    const { grid, flow, scenario } = scene;
    const rate = 1 / (timeStep * scenario.material.relaxation);
    this.inverse = new Spectrum(grid, grid.mirrored).inverseOf((eigenvalue) => rate + eigenvalue);
    this.viscousInverse = flow.viscousInverse(1 / timeStep);
  }

  open({ d, u: moving, p, theta = unwrapped(this.scene.grid, d) }: FlowState) {
    const { grid, flow, scenario } = this.scene;
    const u = scenario.flow ? moving.slice() : grid.vector();
    flow.project(u);
    const state = this.stateOf(theta.slice(), u, p);
    return { state, energies: this.energies(state) };
  }

  step({ theta, u, p }: FlowState): FlowStep {
    const { scene, timeStep } = this;
    const { grid, flow, scenario } = scene;
    const { cells, size, strides } = grid;
    const { relaxation, elasticity } = scenario.material;
    const pushes = scenario.flow ? timeStep * elasticity : 0;
    const slope = centredGradient(grid, theta);
    const [carried, b] = [grid.scalar(), grid.scalar()];
    for (const axis of grid.axes) {
      const [s, first] = [strides[axis], axis * size];
      for (const i of cells) {
        const speed = 0.5 * (u[first + i] + u[first + i + s]);
        if (this.upwind && speed !== 0) {
          slope[first + i] = (speed > 0 ? theta[i] - theta[i - s] : theta[i + s] - theta[i]) / grid.spacing;
        }
        carried[i] += speed * slope[first + i];
      }
    }
    const mobility = squaredLengths(grid, slope).map((square) => relaxation + pushes * square);
    for (const i of cells) b[i] = -carried[i] / mobility[i];
    addLaplacian(grid, 1, theta, b);
    const system = {
      precondition: (residual: Float64Array, out: Float64Array) => this.inverse(residual, out.fill(0)),
      apply(x: Float64Array, out: Float64Array) {
        grid.fill(x, grid.mirrored);
        out.fill(0);
        for (let k = 0; k < cells.length; k++) out[cells[k]] = x[cells[k]] / (timeStep * mobility[cells[k]]);
        addLaplacian(grid, -1, x, out);
      },
    };
    const change = grid.scalar();
    let iterations = requireConverged(this.solver.solve(system, b, change, scenario.numerics), REMEDY);
    const next = plus(theta, 1, change);
    grid.fill(next, grid.mirrored);
    const torque = grid.scalar();
    addLaplacian(grid, 1, next, torque);

    const pushed = u.slice();
    for (const axis of grid.axes) {
      const [s, first] = [strides[axis], axis * size];
      const force = grid.scalar();
      for (const i of cells) force[i] = 0.5 * pushes * torque[i] * slope[first + i];
      grid.fill(force, grid.mirrored);
      for (const i of cells) pushed[first + i] -= force[i] + force[i - s];
    }
    const predicted = u.slice();
    const momentum = { rate: 1 / timeStep, from: pushed, carrier: u };
    iterations += requireConverged(
      flow.predict(momentum, p, this.viscousInverse, predicted, scenario.numerics),
      REMEDY,
    );
    const fluid = flow.correct(predicted, p, momentum.rate);
    const state = this.stateOf(next, fluid.u, fluid.p);
    const dissipation = flow.dissipation(predicted) + elasticity * relaxation * grid.integral(torque, torque);
    return { state, account: { ...this.energies(state), dissipation }, iterations };
  }

  read({ d, u, p, theta }: FlowState) {
    const { grid } = this.scene;
    const [fluid, angle] = [flowReading(grid, u, p), scalarField(grid, theta)];
    const values = {
      leastAngle: (angle.data as Float64Array).reduce((least, value) => Math.min(least, value)),
      greatestAngle: (angle.data as Float64Array).reduce((most, value) => Math.max(most, value)),
      meanAngle: grid.total(theta) / (grid.cellVolume * grid.cells.length),
    };
    return {
      fields: checkedFields({ ...directorFields(grid, d), ...fluid.fields, angle }),
      values: checkedSeries({ ...fluid.values, ...values }),
    };
  }

  private stateOf(theta: Float64Array, u: Float64Array, p: Float64Array): FlowState {
    const { grid } = this.scene;
    const d = grid.vector();
    grid.fill(theta, grid.mirrored);
    d.set(theta.map(Math.cos));
    d.set(theta.map(Math.sin), grid.size);
    return { theta, d, u, p };
  }

  private energies({ theta, u, p }: FlowState): Energies {
    const { grid, flow, scenario } = this.scene;
    const energy =
      flow.kineticEnergy(u) + 0.5 * scenario.material.elasticity * gradientEnergy(grid, grid.mirrored, theta);
    return { energy, modified: energy + 0.5 * this.timeStep ** 2 * flow.pressureEnergy(p) };
  }
}
