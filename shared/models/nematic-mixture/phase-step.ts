import { Anderson } from '../../numerics/anderson';
import { LinkSystem } from '../../numerics/multigrid';
import { addScaled, largestSize, plus } from '../../numerics/vectors';
import { squaredLengths } from '../../solvers/staggered/frame';
import { cellLinks } from '../../solvers/staggered/links';
import {
  addDivergence,
  addGradient,
  addLaplacian,
  centredGradient,
  centredGradientTransposed,
  gradientEnergy,
} from '../../solvers/staggered/operators';
import type { FlowState } from '../../solvers/staggered/stepper';
import { isAnchored, nematicDensity, overlaps, wellSlope } from './energy';
import type { Scene } from './scene';

/** Step 2: δ/Δt + ∇·(φu**) = M2 Δμ, where u** = u* − Δt φ∇μ already feels the new chemical potential μ, which is linear in δ. */
export class PhaseStep {
  private readonly anderson: Anderson;
  /** The operator is near 1 + Δt (−∇·m∇)(C − γΔ), with m = M2 + Δt φ², and that is near the product of these two. */
  private readonly factors: readonly [LinkSystem, LinkSystem];
  private readonly compact: readonly Float64Array[];

  constructor(
    private readonly scene: Scene,
    private readonly timeStep: number,
  ) {
    const links = cellLinks(scene.grid);
    this.anderson = new Anderson(scene.grid.size);
    this.factors = [new LinkSystem(links), new LinkSystem(links)];
    this.compact = [new Float64Array(links.size), new Float64Array(links.size)];
  }

  /** δF/δφ, with the director of the anchoring's first term taken before and after its own step. */
  potential(phi: Float64Array, before: Float64Array, after: Float64Array, density: Float64Array): Float64Array {
    const { grid, scenario } = this.scene;
    const { mixing, interfaceWidth, planarAnchoring, homeotropicAnchoring } = scenario.material;
    const mu = grid.scalar();
    if (isAnchored(scenario.material)) {
      const slope = centredGradient(grid, phi);
      const [along, lengths] = [overlaps(grid, before, slope), squaredLengths(grid, after)];
      const flux = slope.map(
        (value, at) =>
          (planarAnchoring - homeotropicAnchoring) * along[at % grid.size] * after[at] +
          homeotropicAnchoring * lengths[at % grid.size] * value,
      );
      mu.set(centredGradientTransposed(grid, flux));
    }
    addLaplacian(grid, -mixing, phi, mu);
    for (const i of grid.cells) mu[i] += (mixing * wellSlope(phi[i])) / interfaceWidth ** 2 + phi[i] * density[i];
    return mu;
  }

  run({ phi, d, changeOfPhi }: FlowState, after: Float64Array, moving: Float64Array) {
    const { scene, timeStep } = this;
    const { grid, flow, scenario } = scene;
    const { cells, size } = grid;
    const { mixing, interfaceWidth, phaseMobility, planarAnchoring, homeotropicAnchoring } = scenario.material;
    const [density, lengths] = [nematicDensity(grid, scenario.material, after), squaredLengths(grid, after)];
    const before = this.potential(phi, d, after, density);
    const excessAnchoring = Math.max(0, planarAnchoring - 1.5 * homeotropicAnchoring);
    const local = (2 * mixing) / interfaceWidth ** 2;
    const gradient = mixing + Math.max(0, excessAnchoring * largestSize(lengths) - mixing / 2);
    this.factorise(phi, local, gradient);

    const mu = grid.scalar();
    const pushed = grid.vector();
    const slope = grid.vector();
    const respond = (change: Float64Array): void => {
      grid.fill(change, grid.mirrored);
      for (let k = 0; k < cells.length; k++)
        mu[cells[k]] = before[cells[k]] + (local + density[cells[k]]) * change[cells[k]];
      addLaplacian(grid, -gradient, change, mu);
      if (homeotropicAnchoring > 0) {
        centredGradient(grid, change, slope);
        for (let at = 0; at < slope.length; at++) slope[at] *= lengths[at % size];
        addScaled(mu, homeotropicAnchoring, centredGradientTransposed(grid, slope));
      }
      grid.fill(mu, grid.mirrored);
      if (!scenario.flow) return;
      pushed.set(moving);
      addGradient(grid, -timeStep, mu, pushed, phi);
      flow.fill(pushed);
    };
    const update = (change: Float64Array, out: Float64Array): void => {
      respond(change);
      addLaplacian(grid, timeStep * phaseMobility, mu, out);
      addDivergence(grid, -timeStep, pushed, out, phi);
      this.precondition(change, out);
    };
    const change = changeOfPhi?.slice() ?? grid.scalar();
    const solve = this.anderson.solve(update, change, scenario.numerics);
    respond(change);
    const dissipation = phaseMobility * gradientEnergy(grid, grid.mirrored, mu);
    return { phi: plus(phi, 1, change), change, pushed, dissipation, solve };
  }

  /** 1 + aCλ + aγλ² is taken as (1 + pλ)(1 + qλ), with p = aC + √(aγ) and pq = aγ. */
  private factorise(phi: Float64Array, local: number, gradient: number): void {
    const { scene, timeStep, factors } = this;
    const { cells, spacing } = scene.grid;
    const { width, neighbour } = factors[0].links;
    for (let slot = 0; slot < neighbour.length; slot++) {
      const cell = Math.floor(slot / width);
      const mean = scene.scenario.flow ? 0.5 * (phi[cells[cell]] + phi[cells[neighbour[slot]]]) : 0;
      const a = timeStep * (scene.scenario.material.phaseMobility + timeStep * mean * mean);
      const first = a * local + Math.sqrt(a * gradient);
      const scale = neighbour[slot] === cell ? 0 : 1 / spacing ** 2;
      factors[0].weights[slot] = scale * first;
      factors[1].weights[slot] = (scale * a * gradient) / first;
    }
    for (const factor of factors) {
      factor.reaction.fill(1);
      factor.update();
    }
  }

  /** Turns what the fluxes bring, less the present change, into a correction. The true operator keeps the mean, so this does. */
  private precondition(change: Float64Array, out: Float64Array): void {
    const { cells } = this.scene.grid;
    const [a, b] = this.compact;
    let missing = 0;
    for (let k = 0; k < cells.length; k++) {
      a[k] = out[cells[k]] - change[cells[k]];
      missing += a[k];
    }
    this.factors[0].precondition(a, b);
    this.factors[1].precondition(b, a);
    for (let k = 0; k < cells.length; k++) missing -= a[k];
    for (let k = 0; k < cells.length; k++) out[cells[k]] = a[k] + missing / cells.length;
  }
}
