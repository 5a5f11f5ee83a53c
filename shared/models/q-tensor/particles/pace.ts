import { boxSize } from '../../../core/box';
import { contract } from '../../../core/tensor';
import { AXIS_NAMES, length } from '../../../core/vector';
import { facesOf, gridOf } from '../../../scenario/boundaries';
import { waveformAt, waveformTimeScale } from '../../../scenario/waveform';
import { type FreeEnergy, freeEnergyOf } from '../free-energy';
import { pullAt } from '../meshes/uniform-fields';
import { hasFlow, type QTensorScenario } from '../schema';
import { type Transport, transportOf } from '../transport';
import { varyingAxes } from './layout';
import type { ParticleScheme } from './scheme';

/** The default step, as a share of the time in which the director turns. */
const STEP_SHARE = 0.05;
const STEPS_PER_WAVE = 10;

/** The material in time, and the steps that it allows. Stiffnesses are energy densities over Q². */
export class Pace {
  readonly energy: FreeEnergy;
  readonly transport: Transport;
  /** The elastic constant of the Laplacian that is stepped implicitly. It exceeds half of any true one. */
  readonly elastic: number;
  /** Of the longest wave between the walls. */
  readonly softest: number;
  private readonly highFrequency: FreeEnergy;

  constructor(
    private readonly scenario: QTensorScenario,
    private readonly scheme: ParticleScheme,
  ) {
    this.energy = freeEnergyOf(scenario);
    const { deltaEpsilon } = scheme.dualFrequency ?? scenario.material;
    this.highFrequency = freeEnergyOf({ ...scenario, material: { ...scenario.material, deltaEpsilon } });
    const { l1, l2, l3, l4, order } = this.energy;
    this.transport = transportOf(scenario, order);
    this.elastic = l1 + (order * Math.max(2 * l4, -l4)) / 3 + Math.max(0, l2, l3, l2 + l3) / 2;
    const grid = gridOf(scenario);
    const narrowest = Math.min(...varyingAxes(grid).map((axis) => boxSize(grid)[axis] / (grid.periodic[axis] ? 2 : 1)));
    this.softest = this.elastic * (Math.PI / narrowest) ** 2;
  }

  energyAt(time: number): FreeEnergy {
    return time >= (this.scheme.dualFrequency?.start ?? Infinity) ? this.highFrequency : this.energy;
  }

  voltageAt(time: number): number {
    const { voltage, waveforms } = this.scenario.drive;
    return (voltage?.value ?? 0) * waveformAt(waveforms.voltage, time);
  }

  /** What the terms that are stepped explicitly can add, with this square of the electrodes' field. */
  explicitStiffness(time: number): (fieldSquared: number) => number {
    const energy = this.energyAt(time);
    const { dielectric, meanPermittivity, order, chirality } = energy;
    const pull = pullAt(this.scenario.drive, energy, time);
    const steady = Math.sqrt(1.5 * contract(pull, pull)) / order + 4 * chirality ** 2 * this.elastic;
    // The second term is the field that a tilt itself makes.
    const electric = Math.abs(dielectric) / (2 * order) + dielectric ** 2 / (2 * meanPermittivity);
    return (fieldSquared) => steady + electric * fieldSquared;
  }

  /** The next step from `time`, at most `longest`, so that whole steps reach `goal` and each switch of a drive. */
  stepFrom(time: number, goal: number, longest: number): { step: number; end: number } {
    const waves = Object.values(this.scenario.drive.waveforms);
    const switches = waves.flatMap((wave) => [wave?.start, wave?.kind === 'step' ? wave.end : undefined]);
    const ahead = [...switches, this.scheme.dualFrequency?.start].filter(
      (when): when is number => when !== undefined && when > time * (1 + 1e-9) && when < goal * (1 - 1e-9),
    );
    const stop = Math.min(goal, ...ahead);
    const varying = waves
      .filter((wave) => wave?.kind !== 'step')
      .map((wave) => waveformTimeScale(wave) / STEPS_PER_WAVE);
    const bound = Math.min(longest, stop - time, ...varying);
    const steps = Math.ceil(((stop - time) / Math.min(bound, this.longestStepAt(time + bound / 2))) * (1 - 1e-9));
    return { step: (stop - time) / steps, end: steps === 1 ? stop : time + (stop - time) / steps };
  }

  longestStepAt(time: number): number {
    const { grid, drive, boundaries } = this.scenario;
    const { mobility, backflow, activity, leastViscosity } = this.transport;
    const gap = grid.spacing * grid.cells[AXIS_NAMES.indexOf(drive.voltage?.across ?? 'z')];
    const explicit = this.explicitStiffness(time)((this.voltageAt(time) / gap) ** 2);
    const width = grid.spacing * Math.max(...grid.cells);
    const sliding = facesOf(boundaries).reduce(
      (sum, { condition }) => sum + (condition.kind === 'wall' ? length(condition.velocity) : 0),
      0,
    );
    const shear = hasFlow(this.scenario)
      ? sliding / width + ((length(drive.bodyForce) * width) / 2 + Math.abs(activity)) / leastViscosity
      : 0;
    const accurate = STEP_SHARE / ((mobility + backflow.director / 4) * (this.softest + explicit) + shear);
    return Math.min(this.scheme.timeStep ?? accurate, 1 / (mobility * explicit));
  }
}
