import { Anderson } from '../../numerics/anderson';
import { addScaled, largestSize, plus } from '../../numerics/vectors';
import { squaredLengths } from '../../solvers/staggered/frame';
import { addDiffusion, centredGradient } from '../../solvers/staggered/operators';
import { type Filter, Spectrum } from '../../solvers/staggered/spectral';
import type { FlowState } from '../../solvers/staggered/stepper';
import { transport, transportTransposed, turningOf } from '../../solvers/staggered/transport';
import { overlaps, penaltySlope } from './energy';
import type { Scene } from './scene';

/** Below this ratio of the stiffest mode to the mildest, the iteration needs no preconditioner. */
const STIFF = 20;

/** Step 1: δ/Δt + Tu* = M1 h, where u* = u − Δt Tᵀh already feels the new molecular field h, which is linear in δ. */
export class DirectorStep {
  private readonly anderson: Anderson;
  private readonly precondition?: Filter;

  constructor(
    private readonly scene: Scene,
    private readonly timeStep: number,
  ) {
    const { grid, scenario } = scene;
    const {
      elasticity,
      coreSize,
      directorMobility,
      homeotropicAnchoring,
      interfaceWidth,
      shape = 0,
    } = scenario.material;
    this.anderson = new Anderson(grid.axes.length * grid.size);
    const local = elasticity / coreSize ** 2 + homeotropicAnchoring / (80 * interfaceWidth ** 2);
    const pushed = scenario.flow ? (timeStep * (1 + shape ** 2)) / 8 : 0;
    const symbol = (value: number): number =>
      1 + timeStep * (directorMobility + pushed * value) * (local + (elasticity * value) / 8);
    const stiffest = symbol((4 * grid.axes.length) / grid.spacing ** 2);
    if (stiffest > STIFF) this.precondition = new Spectrum(grid, grid.mirrored).inverseOf(symbol);
  }

  run({ phi, d, u, changeOfD }: FlowState) {
    const { scene, timeStep } = this;
    const { grid, flow, scenario } = scene;
    const { cells, size } = grid;
    const { elasticity, coreSize, directorMobility, planarAnchoring, homeotropicAnchoring, shape } = scenario.material;
    const turning = turningOf(shape);
    const slope = centredGradient(grid, phi);
    const steepness = squaredLengths(grid, slope);
    const along = overlaps(grid, d, slope);
    const lengths = squaredLengths(grid, d);
    const stiffness = phi.map((value) => 0.5 * elasticity * value * value);
    const excessAnchoring = Math.max(0, planarAnchoring - 1.5 * homeotropicAnchoring);
    const stabiliser = (2 * largestSize(stiffness)) / coreSize ** 2 + excessAnchoring * largestSize(steepness);

    const before = grid.vector();
    addDiffusion(grid, 1, stiffness, d, before);
    for (let first = 0; first < d.length; first += size) {
      for (const i of cells) {
        const pull = (stiffness[i] * penaltySlope(lengths[i])) / coreSize ** 2 + homeotropicAnchoring * steepness[i];
        before[first + i] -=
          pull * d[first + i] + (planarAnchoring - homeotropicAnchoring) * along[i] * slope[first + i];
      }
    }

    const h = grid.vector();
    const pushed = grid.vector();
    const carried = grid.vector();
    const respond = (change: Float64Array): void => {
      for (const part of grid.parts(change)) grid.fill(part, grid.mirrored);
      for (let first = 0; first < d.length; first += size) {
        for (let k = 0; k < cells.length; k++) {
          const at = first + cells[k];
          h[at] = before[at] - (stabiliser + homeotropicAnchoring * steepness[cells[k]]) * change[at];
        }
      }
      addDiffusion(grid, 1, stiffness, change, h);
      if (!scenario.flow) return;
      transportTransposed(grid, turning, d, h, pushed);
      for (let at = 0; at < pushed.length; at++) pushed[at] = u[at] - timeStep * pushed[at];
      flow.fill(pushed);
    };
    const update = (change: Float64Array, out: Float64Array): void => {
      respond(change);
      if (scenario.flow) transport(grid, turning, d, pushed, carried);
      for (let first = 0; first < d.length; first += size) {
        for (let k = 0; k < cells.length; k++) {
          const at = first + cells[k];
          out[at] = timeStep * (directorMobility * h[at] - carried[at]) - change[at];
        }
      }
      this.precondition?.(out, out);
    };
    const change = grid.vector();
    if (changeOfD) addScaled(change, 1, changeOfD);
    const solve = this.anderson.solve(update, change, scenario.numerics);
    respond(change);
    return { d: plus(d, 1, change), change, pushed, dissipation: directorMobility * grid.integral(h, h), solve };
  }
}
