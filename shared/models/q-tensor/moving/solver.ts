import { RunError } from '../../../core/errors';
import type { Frame } from '../../../core/frame';
import { checkedSeries } from '../../../core/quantity';
import { waveformTimeScale } from '../../../scenario/waveform';
import { regularMesh } from '../../../solvers/elements/meshers';
import { Mover } from '../../../solvers/elements/mover';
import { Space } from '../../../solvers/elements/space';
import type { SavedState } from '../../../solvers/serial-simulation';
import { coreRadiusOf, shown } from '../meshes/checks';
import { type MeshSolver, otherMesh } from '../meshes/simulation';
import type { Scene } from '../scene';
import type { QTensorScenario } from '../schema';
import { transportOf } from '../transport';
import { frameOf, type Solution, startOn } from '../triangles/frame';
import { SectionEnergy } from '../triangles/functional';
import { sectionOf } from '../triangles/section';
import { monitorOf } from './monitor';
import type { MovingScheme } from './scheme';
import { takeStep } from './step';

/** `step` is the length to try next. */
type Progress = { time: number; step: number; accepted: number; rejected: number; smallestElement: number };

/** The share of the monitor that each step renews. */
const RENEWAL = 0.2;
/** A stage is solved to this share of the tolerance, or of the loosest one that counts for this. */
const STAGE_SHARE = 0.03;
const LOOSEST_TOLERANCE = 3e-3;
/** A step shorter than this share of the time in which a core heals is a failure. */
const SHORTEST_STEP = 1e-6;
const STEPS_PER_DRIVE_TIME = 4;

export const longestStep = ({ run, drive }: QTensorScenario, { timeStep = Infinity }: MovingScheme): number =>
  Math.min(
    timeStep,
    run.duration / run.frames,
    ...Object.values(drive.waveforms).map((wave) => waveformTimeScale(wave) / STEPS_PER_DRIVE_TIME),
  );

export class MovingSolver implements MeshSolver {
  readonly balanced = false;
  private readonly energy: SectionEnergy;
  private readonly mover: Mover;
  private readonly viscosity: number;
  private solution: Solution;
  private rate: Float64Array;
  private weights: Float64Array;
  private progress: Progress;

  constructor(
    private readonly scenario: QTensorScenario,
    private readonly scheme: MovingScheme,
    scene: Scene,
  ) {
    const section = sectionOf(scenario, scheme.outOfPlane);
    const mesh = regularMesh(section.region, scheme.columns, scheme.rows);
    const space = new Space(mesh, new Uint8Array(mesh.elements).fill(2), section.fields);
    this.energy = new SectionEnergy(section, scene.assets);
    this.mover = new Mover(mesh);
    this.viscosity = 1 / transportOf(scenario, section.energy.order).mobility;
    this.progress = { time: 0, step: longestStep(scenario, scheme), accepted: 0, rejected: 0, smallestElement: 1 };
    this.solution = { space, points: mesh.points, x: startOn(section, space, scene) };
    this.rate = new Float64Array(space.unknowns);
    this.weights = monitorOf(section, scheme, this.solution);
    if (scenario.drive.voltage) this.solvePotential();
  }

  get time(): number {
    return this.progress.time;
  }

  get counts(): Record<string, number> {
    return { time: this.progress.accepted, rejected: this.progress.rejected };
  }

  workTowards(time: number): number {
    const { scenario, scheme, progress, solution: from } = this;
    const { section } = this.energy;
    const wanted = Math.min(progress.step, longestStep(scenario, scheme));
    const left = Math.ceil((time - progress.time) / wanted - 1e-6);
    const step = (time - progress.time) / Math.max(1, left);
    const span = step / (scheme.meshTime ?? scenario.run.duration / scenario.run.frames / 10);
    const points = scheme.monitor === 'uniform' ? from.points : this.mover.move(from.points, this.weights, span);
    const goal = STAGE_SHARE * Math.min(scheme.tolerance, LOOSEST_TOLERANCE) * section.energy.order;
    const result = takeStep(this.energy, this.viscosity, {
      from,
      time: progress.time,
      step,
      points,
      rate: this.rate,
      goal,
    });
    const excess = (result?.error ?? Infinity) / (scheme.tolerance * section.energy.order);
    const next = step * (result ? Math.max(0.2, Math.min(2, 0.85 / Math.sqrt(excess))) : 0.4);
    if (!result || !(excess <= 1)) {
      this.reject(next, result !== undefined);
      return 0;
    }
    this.solution = { ...from, points, x: result.x };
    this.rate = result.x.map((value, at) => (value - from.x[at]) / step);
    if (scheme.monitor !== 'uniform') {
      this.weights = monitorOf(section, scheme, this.solution).map(
        (weight, at) => RENEWAL * weight + (1 - RENEWAL) * this.weights[at],
      );
    }
    this.progress = {
      ...progress,
      time: left <= 1 ? time : progress.time + step,
      step: next,
      accepted: progress.accepted + 1,
      smallestElement: Math.min(progress.smallestElement, this.mover.smallestShare(points)),
    };
    return 0;
  }

  read(): Omit<Frame, 'time' | 'grid'> {
    const frame = frameOf(this.energy, this.solution, this.time);
    return {
      ...frame,
      values: { ...frame.values, ...checkedSeries({ smallestElement: this.progress.smallestElement }) },
    };
  }

  save(): SavedState {
    const { x, points } = this.solution;
    return {
      state: { ...this.progress, layout: this.layout },
      arrays: {
        coefficients: x.slice(),
        points: points.slice(),
        rate: this.rate.slice(),
        weights: this.weights.slice(),
      },
    };
  }

  restore({ state, arrays }: SavedState): void {
    const { layout, ...progress } = state as Progress & { layout: string };
    if (layout !== this.layout) throw otherMesh();
    this.progress = progress;
    this.solution = {
      ...this.solution,
      points: Float64Array.from(arrays.points),
      x: Float64Array.from(arrays.coefficients),
    };
    this.rate = Float64Array.from(arrays.rate);
    this.weights = Float64Array.from(arrays.weights);
  }

  private get layout(): string {
    const { fields, region } = this.energy.section;
    return [this.scheme.columns, this.scheme.rows, fields, ...region.periodic].join();
  }

  private reject(next: number, converged: boolean): void {
    const { energy } = this.energy.section;
    if (!(next > (SHORTEST_STEP * this.viscosity * coreRadiusOf(energy) ** 2) / energy.l1)) {
      const cause = converged ? 'the error stayed above scheme.tolerance' : "Newton's method did not converge";
      throw new RunError(
        `${cause} even in a step of ${shown(this.scenario, this.progress.step, 's')}. Weaken the drive, or use more columns and rows.`,
      );
    }
    this.progress = { ...this.progress, step: next, rejected: this.progress.rejected + 1 };
  }

  /** The energy is quadratic in the potential, so one Newton step with Q frozen solves for it. */
  private solvePotential(): void {
    const { space, points, x } = this.solution;
    const { energy } = this.energy.section;
    const functional = this.energy.on(space, points, 0);
    functional.factorise(x, (1e24 * energy.l1) / coreRadiusOf(energy) ** 2);
    const change = space.solver.solve(functional.gradient(x));
    for (let at = space.block - 1; at < x.length; at += space.block) x[at] -= change[at];
  }
}
