import { RunError } from '../../../core/errors';
import type { Frame } from '../../../core/frame';
import { largestSize } from '../../../numerics/vectors';
import { BEFORE_START } from '../../../solvers/lattice/parameters';
import type { SavedState } from '../../../solvers/serial-simulation';
import { type MeshSolver, otherMesh } from '../meshes/simulation';
import { startingTensor } from '../meshes/start';
import { hasFlow } from '../schema';
import { heldBy } from './anchors';
import { FrameReader } from './frames';
import type { Setting, State } from './setting';
import { Shear } from './shear';
import { ImplicitStep, LARGEST_CHANGE } from './step';

/** `longest` is the step that the changes so far suggest; 0 before the first. */
type Clock = { readonly time: number; readonly steps: number; readonly longest: number };

const GROWTH = 2;
/** The next step aims at this share of the largest change. */
const AIM = 0.7;
/** A step fails once it has shrunk to this share of the one that the drives allow. */
const LEAST_STEP = 1e-9;
/** A component of Q this many times S0 means that the run has left the valley of the bulk energy for good. */
const WILDEST = 5;
const REMEDY = 'Weaken the drive, bring K11 and K33 closer together, or use more particles.';

/** Steps Q, the potential and the flow on the particles. A step that changes Q too much is taken again, shorter. */
export class ParticleSolver implements MeshSolver {
  readonly balanced = false;
  private clock: Clock = { time: 0, steps: 0, longest: 0 };
  private state: State;
  private readonly implicit: ImplicitStep;
  private readonly shear?: Shear;
  private readonly reader: FrameReader;

  constructor(readonly setting: Setting) {
    const { scenario, scene, cloud, pace, anchors, potential } = setting;
    const startAt = startingTensor(scenario, scene, pace.energy.order);
    this.implicit = new ImplicitStep(setting);
    this.shear = hasFlow(scenario) ? new Shear(scenario, cloud, pace.transport) : undefined;
    this.reader = new FrameReader(setting);
    this.state = {
      q: Float64Array.from(anchors.flatMap((held, i) => held.reduce(heldBy, startAt(cloud.particles[i].position)))),
      potential: potential?.guess() ?? new Float64Array(),
      velocity: new Float64Array(this.shear ? 3 * cloud.fluidCount : 0),
    };
  }

  get time(): number {
    return this.clock.time;
  }

  get counts(): Record<string, number> {
    return { time: this.clock.steps };
  }

  /** One step before the clock starts, without flow. Gives how long it was, 0 if refused, and the next one's length. */
  relax(step: number): { taken: number; next: number } {
    const { next, state } = this.attempt(BEFORE_START, step);
    this.state = state ?? this.state;
    return { taken: state ? step : 0, next };
  }

  /** One step of a minimisation, which holds back single particles and never the whole step. Gives the largest |H|. */
  descend(step: number): number {
    const before = this.withPotential(BEFORE_START);
    const { q, force } = this.implicit.attempt(before, BEFORE_START, step);
    this.state = { ...before, q: this.bounded(q) };
    return force;
  }

  workTowards(goal: number): number {
    const { time, steps, longest } = this.clock;
    const { step, end } = this.setting.pace.stepFrom(time, goal, longest || Infinity);
    const { next, state } = this.attempt(time + step / 2, step, this.shear);
    this.state = state ?? this.state;
    this.clock = state ? { time: end, steps: steps + 1, longest: next } : { time, steps, longest: next };
    return 0;
  }

  read(): Omit<Frame, 'time' | 'grid'> {
    return this.reader.read(this.withPotential(this.time), this.time);
  }

  save(): SavedState {
    const { q, potential, velocity } = this.state;
    const arrays = Object.entries({ q, potential, velocity }).filter(([, data]) => data.length > 0);
    return {
      state: { ...this.clock, cloud: this.fingerprint() },
      arrays: Object.fromEntries(arrays.map(([name, data]) => [name, data.slice()])),
    };
  }

  restore({ state, arrays }: SavedState): void {
    const { cloud, ...clock } = state as Clock & { readonly cloud: number };
    if (!(Math.abs(cloud / this.fingerprint() - 1) < 1e-9) || arrays.q?.length !== this.state.q.length)
      throw otherMesh();
    const taken = (name: keyof State): Float64Array =>
      arrays[name]?.length === this.state[name].length ? Float64Array.from(arrays[name]) : this.state[name];
    this.state = { q: taken('q'), potential: taken('potential'), velocity: taken('velocity') };
    this.clock = clock;
  }

  /** A number that changes when a particle moves. */
  private fingerprint(): number {
    const { particles, grid } = this.setting.cloud;
    return particles.reduce(
      (sum, { position: [x, y, z] }, i) => sum + ((1 + (i % 7)) * (x * x + 2 * y * y + 3 * z * z)) / grid.spacing ** 2,
      0,
    );
  }

  private withPotential(time: number): State {
    const { potential, pace } = this.setting;
    const { state } = this;
    if (!potential || pace.voltageAt(time) === 0) return state;
    return { ...state, potential: potential.solve(state.q, pace.energyAt(time), state.potential) };
  }

  /** The state is missing if the step was too long. */
  private attempt(time: number, step: number, shear?: Shear): { next: number; state?: State } {
    const { pace } = this.setting;
    const before = this.withPotential(time);
    const trial = this.implicit.attempt(before, time, step, shear);
    const next = step * Math.min(GROWTH, (AIM * LARGEST_CHANGE) / trial.size);
    if (trial.size > LARGEST_CHANGE) {
      if (next > LEAST_STEP * pace.longestStepAt(time)) return { next };
      throw new RunError(`Q changes too fast for any step. ${REMEDY}`);
    }
    const velocity = shear?.velocity(trial.change, step) ?? before.velocity;
    return { next, state: { ...before, q: this.bounded(trial.q), velocity } };
  }

  private bounded(q: Float64Array): Float64Array {
    if (largestSize(q) < WILDEST * this.setting.pace.energy.order) return q;
    throw new RunError(`the order grew without bound. ${REMEDY}`);
  }
}
