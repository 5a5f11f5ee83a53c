import type { Frame } from '../../core/frame';
import { checkedFields, checkedSeries } from '../../core/quantity';
import { requireConverged } from '../../solvers/converged';
import type { Energies } from '../../solvers/nodes/ledger';
import { directorFields, flowReading, scalarField } from '../../solvers/staggered/frame';
import type { FlowScheme, FlowState, FlowStep } from '../../solvers/staggered/stepper';
import { DirectorStep } from './director-step';
import { freeEnergies, nematicDensity } from './energy';
import { PhaseStep } from './phase-step';
import type { Scene } from './scene';

const REMEDY = 'Shorten scheme.timeStep, or raise numerics.maxIterations.';

/** The director is shown only in the nematic. */
export function phaseFields({ grid }: Scene, { phi, d }: FlowState): Frame['fields'] {
  return { phase: scalarField(grid, phi), ...directorFields(grid, d, (at) => phi[at] > 0.5) };
}

/** The decoupled scheme of Zhao, Yang, Shen and Wang: the director, then the phase, then the flow by projection. */
export class MixtureScheme implements FlowScheme {
  private readonly director: DirectorStep;
  private readonly phase: PhaseStep;
  private readonly viscousInverse: (u: Float64Array) => void;

  constructor(
    private readonly scene: Scene,
    private readonly timeStep: number,
  ) {
    this.director = new DirectorStep(scene, timeStep);
    this.phase = new PhaseStep(scene, timeStep);
    this.viscousInverse = scene.flow.viscousInverse(1 / timeStep);
  }

  open({ phi, d, u, p }: FlowState) {
    const { grid, flow, scenario } = this.scene;
    const state = { phi: phi.slice(), d: d.slice(), u: scenario.flow ? u.slice() : grid.vector(), p };
    for (const part of [state.phi, ...grid.parts(state.d)]) grid.fill(part, grid.mirrored);
    flow.project(state.u);
    return { state, energies: this.energies(state) };
  }

  step(state: FlowState): FlowStep {
    const { flow, scenario } = this.scene;
    const director = this.director.run(state);
    let iterations = requireConverged(director.solve, REMEDY);
    const phase = this.phase.run(state, director.d, director.pushed);
    iterations += requireConverged(phase.solve, REMEDY);
    const momentum = { rate: 1 / this.timeStep, from: phase.pushed, carrier: state.u };
    const predicted = state.u.slice();
    iterations += requireConverged(
      flow.predict(momentum, state.p, this.viscousInverse, predicted, scenario.numerics),
      REMEDY,
    );
    const fluid = flow.correct(predicted, state.p, momentum.rate);
    const next = { phi: phase.phi, d: director.d, ...fluid, changeOfD: director.change, changeOfPhi: phase.change };
    const dissipation = flow.dissipation(predicted) + director.dissipation + phase.dissipation;
    return { state: next, account: { ...this.energies(next), dissipation }, iterations };
  }

  read(state: FlowState) {
    const { grid, scenario } = this.scene;
    const { phi, d, u, p } = state;
    const fluid = flowReading(grid, u, p);
    const mu = this.phase.potential(phi, d, d, nematicDensity(grid, scenario.material, d));
    return {
      fields: checkedFields({
        ...phaseFields(this.scene, state),
        ...fluid.fields,
        chemicalPotential: scalarField(grid, mu),
      }),
      values: checkedSeries({
        ...fluid.values,
        ...freeEnergies(grid, scenario.material, phi, d),
        volume: grid.total(phi),
      }),
    };
  }

  private energies({ phi, d, u, p }: FlowState): Energies {
    const { grid, flow, scenario } = this.scene;
    const { mixingEnergy, elasticEnergy, anchoringEnergy } = freeEnergies(grid, scenario.material, phi, d);
    const energy = flow.kineticEnergy(u) + mixingEnergy + elasticEnergy + anchoringEnergy;
    return { energy, modified: energy + 0.5 * this.timeStep ** 2 * flow.pressureEnergy(p) };
  }
}
