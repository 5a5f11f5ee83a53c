import { ConjugateGradients, type LinearSystem } from '../../numerics/conjugate-gradients';
import { applyLinks, linkTotals } from '../../numerics/links';
import { LinkSystem } from '../../numerics/multigrid';
import { requireConverged } from '../../solvers/converged';
import { clearFixed, gather, type Mesh, scatter } from '../../solvers/nodes/mesh';
import { OFFSET, PULL } from './colloids';
import { linkCosines, linkWeights, orderForm } from './coupling';
import { LocalTerms } from './local-terms';
import type { Scene, State } from './scene';

/** Conjugate gradients from zero lower the energy at every iteration, so a loose solve keeps the guarantee. */
const TOLERANCE = 1e-2;
/** Nochetto's sweep only needs its system kept regular where s = 0. Carter's damps both steps, in H¹. */
const DAMPING = { alternating: { mass: 1e-6, links: 0 }, 'local-sweeps': { mass: 1, links: 0.5 } };
const REMEDY = 'Raise numerics.maxIterations, or weaken the anchoring or the field.';

/** One pass over a mesh, which may be a patch: turn the director, normalise it, step the order. None raises the energy. */
export class Sweep {
  /** Of the last pass: the iterations of its solves, and ∫(change of s)². */
  iterations = 0;
  orderChange = 0;
  private readonly system: LinkSystem;
  private readonly local: LocalTerms;
  private readonly cosines: Float64Array;
  private readonly totals: Float64Array;
  private readonly blocks: Float64Array;
  private readonly damping: (typeof DAMPING)['alternating'];
  private readonly solver = new ConjugateGradients();

  constructor(
    private readonly scene: Scene,
    readonly mesh: Mesh,
    private readonly timeStep: number,
  ) {
    this.system = new LinkSystem(mesh);
    this.local = new LocalTerms(scene);
    this.cosines = new Float64Array(mesh.stiffness.length);
    this.totals = new Float64Array(mesh.size);
    this.blocks = new Float64Array(this.local.present ? 9 * mesh.free : 0);
    this.damping = DAMPING[scene.scenario.scheme.kind];
  }

  /** Changes the state in place. */
  run(state: State, passes: number): void {
    const [s, n] = [gather(this.mesh, state.s), gather(this.mesh, state.n)];
    this.iterations = 0;
    linkCosines(this.mesh, n, this.cosines);
    for (let pass = 0; pass < passes; pass++) {
      this.turnDirector(s, n);
      linkCosines(this.mesh, n, this.cosines);
      this.stepOrder(s, n);
    }
    scatter(this.mesh, s, state.s);
    scatter(this.mesh, n, state.n);
  }

  private solve(system: LinearSystem, b: Float64Array): Float64Array {
    const x = new Float64Array(b.length);
    const goal = { tolerance: TOLERANCE, maxIterations: this.scene.scenario.numerics.maxIterations };
    this.iterations += requireConverged(this.solver.solve(system, b, x, goal), REMEDY);
    return x;
  }

  /** Writes −Lx for the links' present weights L. */
  private pullOfLinks(x: Float64Array): Float64Array {
    const pull = new Float64Array(x.length);
    linkTotals(this.mesh, this.system.weights, this.totals);
    applyLinks(this.mesh, this.totals, this.system.weights, x, pull);
    for (let at = 0; at < pull.length; at++) pull[at] = -pull[at];
    return pull;
  }

  private turnDirector(s: Float64Array, n: Float64Array): void {
    const { scene, mesh, system, cosines, blocks, damping } = this;
    const { size, free, mass, nodes } = mesh;
    const { weights, reaction } = system;
    const { elastic, director } = scene.scenario.material;
    linkWeights(scene, mesh, s, weights);
    // For lines, 2|c| |n_i − sign(c) n_j|² with the present cosine c touches the true term from above.
    for (let slot = 0; slot < weights.length; slot++)
      weights[slot] *= 2 * elastic * (director === 'line' ? 2 * cosines[slot] : 1);
    const b = this.pullOfLinks(n);
    for (let slot = 0; slot < weights.length; slot++) weights[slot] *= 1 + damping.links;

    const form = new Float64Array(OFFSET);
    for (let i = 0; i < free; i++) {
      reaction[i] = 2 * elastic * damping.mass * mass[i];
      if (blocks.length === 0) continue;
      this.local.writeDirectorForm(nodes[i], s[i], form);
      // The preconditioner takes the mean stiffness across n, and `blocks` the rest.
      let across = form[0] + form[4] + form[8];
      for (let a = 0; a < 3; a++) {
        const image = form[3 * a] * n[i] + form[3 * a + 1] * n[size + i] + form[3 * a + 2] * n[2 * size + i];
        b[a * size + i] += mass[i] * (form[PULL + a] - image);
        across -= n[a * size + i] * image;
      }
      reaction[i] += (mass[i] * across) / 2;
      for (let k = 0; k < 9; k++) blocks[9 * i + k] = mass[i] * (form[k] - (k % 4 === 0 ? across / 2 : 0));
    }
    system.update();
    // Twice, since at an equilibrium the first leaves a round-off along n that is as large as the torque.
    for (let pass = 0; pass < 2; pass++) keepTangent(mesh, n, b);
    const turn = this.solve(
      {
        apply(x, out) {
          system.apply(x, out);
          addBlocks(size, blocks, x, out);
          keepTangent(mesh, n, out);
        },
        precondition(residual, out) {
          system.precondition(residual, out);
          keepTangent(mesh, n, out);
        },
      },
      b,
    );
    for (let i = 0; i < free; i++) {
      let square = 0;
      for (let at = i; at < n.length; at += size) square += (n[at] + turn[at]) ** 2;
      for (let at = i; at < n.length; at += size) n[at] = (n[at] + turn[at]) / Math.sqrt(square);
    }
  }

  private stepOrder(s: Float64Array, n: Float64Array): void {
    const { scene, mesh, system, local, timeStep } = this;
    const { size, free, mass, nodes, stiffness } = mesh;
    const { weights, reaction } = system;
    const { well, scenario } = scene;
    const { elastic, kappa } = scenario.material;
    const { lumped, addRest } = orderForm(scene, mesh, this.cosines, -2 * elastic);
    for (let slot = 0; slot < weights.length; slot++) weights[slot] = 2 * elastic * kappa * stiffness[slot];
    const b = this.pullOfLinks(s);
    for (let slot = 0; slot < weights.length; slot++)
      weights[slot] += (this.damping.links / timeStep) * stiffness[slot];
    addRest?.(s, b);
    for (let i = 0; i < free; i++) {
      const curvature = local.present ? local.orderCurvature(nodes[i], n[i], n[size + i], n[2 * size + i]) : 0;
      const slope = local.present ? local.orderSlope(nodes[i], n[i], n[size + i], n[2 * size + i]) : 0;
      b[i] += lumped[i] * s[i] - mass[i] * (well.slope(s[i]) + slope + curvature * s[i]);
      reaction[i] = mass[i] * (1 / timeStep + well.stiffness + curvature) - lumped[i];
    }
    clearFixed(mesh, b);
    // Lumping only makes the form stiffer, so the step needs no more than that.
    system.update();
    const change = this.solve(system, b);
    this.orderChange = 0;
    for (let i = 0; i < free; i++) {
      s[i] += change[i];
      this.orderChange += mass[i] * change[i] ** 2;
    }
  }
}

/** Takes out of x its part along n, at every free point. */
function keepTangent({ size, free }: Mesh, n: Float64Array, x: Float64Array): void {
  for (let i = 0; i < free; i++) {
    const along = n[i] * x[i] + n[size + i] * x[size + i] + n[2 * size + i] * x[2 * size + i];
    x[i] -= along * n[i];
    x[size + i] -= along * n[size + i];
    x[2 * size + i] -= along * n[2 * size + i];
  }
}

function addBlocks(size: number, blocks: Float64Array, x: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; at < blocks.length; i++) {
    for (let a = i; a < x.length; a += size, at += 3) {
      out[a] += blocks[at] * x[i] + blocks[at + 1] * x[size + i] + blocks[at + 2] * x[2 * size + i];
    }
  }
}
