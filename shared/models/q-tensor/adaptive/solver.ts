import { RunError } from '../../../core/errors';
import type { Frame } from '../../../core/frame';
import { plus } from '../../../numerics/vectors';
import { Space } from '../../../solvers/elements/space';
import type { SavedState } from '../../../solvers/serial-simulation';
import { coreRadiusOf } from '../meshes/checks';
import { type MeshSolver, otherMesh } from '../meshes/simulation';
import type { Scene } from '../scene';
import type { QTensorScenario } from '../schema';
import { frameOf, startOn } from '../triangles/frame';
import { SectionEnergy } from '../triangles/functional';
import { type Section, sectionOf } from '../triangles/section';
import { meshOf } from './mesh';
import { newtonStep } from './newton';
import type { AdaptiveScheme } from './scheme';

type Progress = {
  time: number;
  /** σ, the share of the bulk energy that acts. */
  bulkShare: number;
  /** Levenberg's shift of the Hessian, in units of the softest mode's stiffness. */
  damping: number;
  /** Whether the present pass has converged, and its estimate is next. */
  converged: boolean;
  /** Newton steps in this pass, and passes of this solve with the whole bulk energy. */
  iterations: number;
  fullPasses: number;
  newton: number;
  passes: number;
  balanced: boolean;
};

const STIFFENING = 4;
/** Newton's decrement at which a pass ends, in Frank constants: before the bulk energy is whole, and after. */
const GOALS = { rough: 1e-3, fine: 1e-7 };
const MOST_DEGREES_PER_PASS = 2;
/** A degree falls only this far below the tolerance, or it would rise and fall for ever. */
const COARSENING = 1 / 64;
const MOST_DAMPING = 1e16;

export const firstBulkShare = ({ energy, region }: Section, { continuation }: AdaptiveScheme): number =>
  continuation ?? Math.min(1, ((100 * coreRadiusOf(energy)) / Math.min(...region.size)) ** 2);

export const softPassesFrom = (bulkShare: number): number => Math.ceil(Math.log(1 / bulkShare) / Math.log(STIFFENING));

export class AdaptiveSolver implements MeshSolver {
  private readonly energy: SectionEnergy;
  /** 2 L1 S0², the scale of an energy per length. */
  private readonly frank: number;
  private space: Space;
  private x: Float64Array;
  private progress: Progress;

  constructor(
    scenario: QTensorScenario,
    private readonly scheme: AdaptiveScheme,
    scene: Scene,
  ) {
    const section = sectionOf(scenario, scheme.outOfPlane, scheme.cornerRadius);
    const mesh = meshOf(section, scheme);
    this.energy = new SectionEnergy(section, scene.assets);
    this.frank = 2 * section.energy.l1 * section.energy.order ** 2;
    this.space = new Space(mesh, new Uint8Array(mesh.elements).fill(scheme.lowestDegree), section.fields);
    this.x = startOn(section, this.space, scene);
    const bulkShare = firstBulkShare(section, scheme);
    this.progress = {
      time: 0,
      bulkShare,
      damping: 0,
      converged: false,
      iterations: 0,
      fullPasses: 0,
      newton: 0,
      passes: 0,
      balanced: false,
    };
  }

  get time(): number {
    return this.progress.time;
  }

  get counts(): Record<string, number> {
    return { newton: this.progress.newton, passes: this.progress.passes };
  }

  get balanced(): boolean {
    return this.progress.balanced;
  }

  workTowards(time: number): number {
    this.progress.balanced = false;
    if (this.progress.converged) this.endPass(time);
    else this.iterate(time);
    const { bulkShare, fullPasses, iterations } = this.progress;
    const soft = softPassesFrom(firstBulkShare(this.energy.section, this.scheme));
    const done = soft - softPassesFrom(bulkShare) + fullPasses + iterations / (iterations + 5);
    return done / (soft + 1 + (this.adapts ? this.scheme.passes : 0));
  }

  read(): Omit<Frame, 'time' | 'grid'> {
    return frameOf(this.energy, { space: this.space, points: this.space.mesh.points, x: this.x }, this.time);
  }

  save(): SavedState {
    const { degrees, mesh } = this.space;
    return {
      state: { ...this.progress },
      arrays: { coefficients: this.x.slice(), degrees: Float32Array.from(degrees), points: mesh.points.slice() },
    };
  }

  restore({ state, arrays: { coefficients, degrees, points } }: SavedState): void {
    const { mesh, block } = this.space;
    const slack = 1e-9 * Math.max(...mesh.region.size);
    if (degrees.length !== mesh.elements || !mesh.points.every((place, at) => Math.abs(place - points[at]) <= slack))
      throw otherMesh();
    this.space = new Space(mesh, Uint8Array.from(degrees), block);
    if (coefficients.length !== this.space.unknowns) throw otherMesh();
    this.x = Float64Array.from(coefficients);
    this.progress = { ...(state as Progress) };
    this.moveTo(this.space.degrees.map((degree) => this.allowed(degree)));
  }

  private get adapts(): boolean {
    return this.scheme.highestDegree > this.scheme.lowestDegree;
  }

  private allowed(degree: number): number {
    return Math.max(this.scheme.lowestDegree, Math.min(this.scheme.highestDegree, degree));
  }

  private moveTo(degrees: Uint8Array): void {
    if (degrees.every((degree, element) => degree === this.space.degrees[element])) return;
    const space = new Space(this.space.mesh, degrees, this.space.block);
    this.x = space.takeFrom(this.space, this.x);
    this.space = space;
    this.progress.converged = false;
  }

  private iterate(time: number): void {
    const { space, progress } = this;
    const { section } = this.energy;
    const { bulkShare, damping, iterations } = progress;
    if (iterations >= this.scheme.maxIterations || damping > MOST_DAMPING) {
      const remedy = damping > MOST_DAMPING ? 'Weaken the drive' : 'Raise scheme.maxIterations and resume';
      throw new RunError(
        `Newton's method found no equilibrium in ${iterations} steps, with ${Number(bulkShare.toPrecision(2))} of the bulk energy. ${remedy}, start nearer the state that you want, or lower scheme.continuation.`,
      );
    }
    const goal = this.frank * (bulkShare < 1 ? GOALS.rough : GOALS.fine);
    const softest = section.energy.l1 / Math.max(...section.region.size) ** 2;
    // The least damping holds a mode that costs nothing, such as a turn of the whole cell between free walls.
    const step = newtonStep(
      this.energy.on(space, space.mesh.points, time, bulkShare),
      this.x,
      (damping + 1e-3) * softest,
      goal,
    );
    this.x = step.x;
    if (step.length === 0 || (step.length < 0.2 && !step.definite)) progress.damping = Math.max(10, 10 * damping);
    else if (step.length >= 0.5) progress.damping = damping > 10 ? damping / 10 : 0;
    progress.converged = step.decrement < goal && damping === 0;
    if (step.decrement < goal) progress.damping = 0;
    progress.iterations++;
    progress.newton++;
  }

  /** The degrees that one Newton step in a space of one degree more asks for. */
  private wantedDegrees(time: number): Uint8Array {
    const { space } = this;
    const richer = new Space(
      space.mesh,
      space.degrees.map((degree) => degree + 1),
      space.block,
    );
    const functional = this.energy.on(richer, space.mesh.points, time, this.progress.bulkShare);
    const x = richer.takeFrom(space, this.x);
    functional.factorise(x, 0);
    const after = functional.elementEnergies(plus(x, -1, richer.solver.solve(functional.gradient(x), true)));
    const before = functional.elementEnergies(x);
    return space.degrees.map((degree, element) => {
      const excess = Math.abs(after[element] - before[element]) / (this.frank * this.scheme.tolerance);
      const change =
        excess >= 1 ? Math.min(MOST_DEGREES_PER_PASS, Math.floor(Math.log2(excess))) : -Number(excess < COARSENING);
      return this.allowed(degree + change);
    });
  }

  private endPass(time: number): void {
    const { progress, space } = this;
    const whole = progress.bulkShare === 1;
    const degrees = this.adapts && progress.fullPasses < this.scheme.passes ? this.wantedDegrees(time) : space.degrees;
    const next = { ...progress, converged: false, iterations: 0, passes: progress.passes + 1 };
    if (whole && degrees.every((degree, element) => degree <= space.degrees[element])) {
      this.progress = { ...next, time, fullPasses: 0, balanced: true };
      return;
    }
    this.moveTo(degrees);
    this.progress = {
      ...next,
      bulkShare: Math.min(1, STIFFENING * progress.bulkShare),
      fullPasses: progress.fullPasses + Number(whole),
    };
  }
}
