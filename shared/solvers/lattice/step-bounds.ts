import { waveformTimeScale } from '../../scenario/waveform';
import { type FlowScales, type FlowScenario, flowScales } from './flow-scales';
import { soundPeriod } from './inlet-ramp';
import type { Dynamics, NamedTime } from './steps';

/** Shares of the fastest time that matters, which momentum, pressure and one director step may take. */
const SHARE = { momentum: 0.04, pressure: 0.1, directorStep: 0.01, directorStepAtRest: 0.02, soundPeriod: 0.25 };
/** The share of a bend's time with backflow that counts as its time. It keeps the error from inertia near 1%. */
export const BACKFLOW_SHARE = 1 / 3;
export const STABILITY_MARGIN = 0.8;
const MOST_MACH = 0.1;
const MOST_DENSITY_CHANGE = 0.05;
export const MOST_CELLS_CROSSED = 0.25;
const SOUND_SPEED = Math.sqrt(1 / 3);

const shortest = (times: readonly NamedTime[]): NamedTime =>
  times.reduce((best, time) => (time.seconds < best.seconds ? time : best));

/** The limits that a scenario's physics puts on fixed steps. All times are in seconds. */
export class StepBounds {
  readonly scales: FlowScales;
  /** The times of all motions that the steps must follow. */
  readonly motions: readonly NamedTime[];
  /** The fastest motion that the steps must follow. */
  readonly fastest: NamedTime;
  private readonly fastestOfOrder: NamedTime;

  constructor(
    private readonly scenario: FlowScenario,
    private readonly dynamics: Dynamics,
  ) {
    this.scales = flowScales(scenario, dynamics.leastViscosity);
    const waveforms = Object.values(scenario.drive.waveforms).map(waveformTimeScale);
    const shearRate = scenario.flow ? this.scales.speed * Math.sqrt(this.scales.slowestMode) : 0;
    this.motions = [
      ...dynamics.times(this.scales),
      { name: 'shear', seconds: 1 / shearRate, grows: true },
      { name: "a drive's waveform", seconds: Math.min(...waveforms) },
    ];
    const times: NamedTime[] = [...this.motions, { name: 'the whole run', seconds: scenario.run.duration || Infinity }];
    this.fastest = shortest(times);
    this.fastestOfOrder = shortest(times.filter(({ flowAlone }) => !flowAlone));
  }

  /** Stable, accurate, and short enough that the flow carries the director only part of a cell. */
  get directorStep(): number {
    const { flow, grid } = this.scenario;
    return Math.min(
      STABILITY_MARGIN * this.dynamics.stableStep,
      (flow ? SHARE.directorStep : SHARE.directorStepAtRest) * this.fastestOfOrder.seconds,
      flow ? (MOST_CELLS_CROSSED * grid.spacing) / this.scales.speed : Infinity,
    );
  }

  /** ν Δx² ρ/η: the flow step without time compression, for a lattice viscosity ν. */
  trueFlowStep(nu: number): number {
    return (nu * this.scenario.grid.spacing ** 2 * this.dynamics.density) / this.dynamics.viscosity;
  }

  /** The longest flow step if inertia is exaggerated. */
  compressedFlowStep(nu: number): NamedTime {
    return shortest([this.inertialBound(nu), this.latticeBound(nu)]);
  }

  /** The longest flow step. Real inertia needs no bound, but the lattice's own limits still apply to it. */
  flowStep(nu: number): NamedTime {
    const inertial = this.inertialBound(nu);
    const real = { name: 'nothing: inertia is real', seconds: this.trueFlowStep(nu) };
    return shortest([inertial.seconds < real.seconds ? real : inertial, this.latticeBound(nu), this.pumpBound()]);
  }

  /** The lattice's sound must cross the channel many times while a pump changes, or while the run lasts. */
  private pumpBound(): NamedTime {
    const { run, drive } = this.scenario;
    const time = Math.min(run.duration || Infinity, waveformTimeScale(drive.waveforms.inlets));
    return { name: 'sound along the channel', seconds: (SHARE.soundPeriod * time) / soundPeriod(this.scenario) };
  }

  /** Momentum and pressure must spread in a small share of the fastest time. */
  private inertialBound(nu: number): NamedTime {
    const { spacing } = this.scenario.grid;
    const { name, seconds } = this.fastest;
    const mode = this.scales.slowestMode * spacing ** 2;
    const momentumSteps = 1 / (nu * mode);
    // In a narrow channel pressure diffuses; in a wide one it travels as sound.
    const pressureMode = this.scales.slowestPressureMode * spacing ** 2;
    const pressureSteps = (nu * mode) / (SOUND_SPEED ** 2 * pressureMode) + 1 / (SOUND_SPEED * Math.sqrt(pressureMode));
    return shortest([
      { name: `momentum, against ${name}`, seconds: (SHARE.momentum * seconds) / momentumSteps },
      { name: `pressure, against ${name}`, seconds: (SHARE.pressure * seconds) / pressureSteps },
    ]);
  }

  /** The lattice fluid must stay slow and nearly incompressible. */
  latticeBound(nu: number): NamedTime {
    const { speed, pressureDifference } = this.scales;
    const densityRate = (3 * nu * pressureDifference) / this.dynamics.viscosity;
    return shortest([
      { name: 'the lattice Mach number', seconds: (MOST_MACH * SOUND_SPEED * this.scenario.grid.spacing) / speed },
      { name: 'the density change along the channel', seconds: MOST_DENSITY_CHANGE / densityRate },
    ]);
  }
}
