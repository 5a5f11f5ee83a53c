import type { Frame } from '../../shared/core/frame';
import { cellIndex, forEachCell } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';
import type { Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { DEGREE, directorAt, plates, runFor } from '../helpers';
import { cell, GAP, HOMEOTROPIC, MATERIAL, ONE_CONSTANT, PLANAR } from './cells';

/** The state of least energy of a cell without flow. */
async function equilibrium(
  simulate: Simulate,
  cells: Vec3,
  director: readonly unknown[],
  keys: object,
): Promise<Frame> {
  const initial = { director, minimise: { tolerance: 1e-9, maxIterations: 4000 } };
  return (await simulate(cell(cells, { flow: false, initial, ...runFor(0), ...keys }))).last;
}

/** The derivative along z of the angle from x towards `component`, in the middle half of a column. */
function angleSlope(frame: Frame, component: 1 | 2): number {
  const angle = (k: number): number => Math.atan2(directorAt(frame, k)[component], directorAt(frame, k)[0]);
  const quarter = frame.grid.cells[2] / 4;
  return (angle(3 * quarter) - angle(quarter)) / (GAP / 2);
}

const extrapolationLength: VerifyCase = {
  name: 'anchoring/extrapolation-length',
  quick: true,
  async run(simulate) {
    const [strength, angle] = [2e-6, 2 * DEGREE];
    const lengthFor = async (weak: object, component: 1 | 2): Promise<number> => {
      const boundaries = { z: plates(PLANAR, { ...PLANAR, ...weak, strength }) };
      return angle / angleSlope(await equilibrium(simulate, [1, 1, 32], [1, 0, 0], { boundaries }), component) - GAP;
    };
    const twist = await lengthFor({ direction: [Math.cos(angle), Math.sin(angle), 0] }, 1);
    const splay = await lengthFor({ pretilt: -angle }, 2);
    return [
      within('K22/W (m)', twist, MATERIAL.k22 / strength, 0.01, 'closed form'),
      within('K11/W (m)', splay, MATERIAL.k11 / strength, 0.01, 'closed form'),
    ];
  },
};

const degenerate: VerifyCase = {
  name: 'anchoring/degenerate',
  quick: true,
  async run(simulate) {
    const pitch = 6 * GAP;
    const twistUnder = async (top: object): Promise<number> => {
      const keys = { material: { ...MATERIAL, pitch }, boundaries: { z: plates(PLANAR, top) } };
      return angleSlope(await equilibrium(simulate, [1, 1, 32], [1, 0, 0], keys), 1);
    };
    const cone = { kind: 'conical', angle: '30 deg' };
    const keys = { material: ONE_CONSTANT, boundaries: { z: plates(HOMEOTROPIC, cone) } };
    const tilt = -angleSlope(await equilibrium(simulate, [1, 1, 32], [0.1, 0, 1], keys), 2) * GAP;
    const natural = (2 * Math.PI) / pitch;
    return [
      within('twist under a free wall (1/m)', await twistUnder({ kind: 'free' }), natural, 0.005, 'closed form'),
      within(
        'twist under a degenerate planar wall (1/m)',
        await twistUnder({ kind: 'degenerate-planar' }),
        natural,
        0.005,
        'closed form',
      ),
      near('tilt at a conical wall (deg)', tilt / DEGREE, 30, 0.1, 'closed form'),
    ];
  },
};

/** A wave that a patterned wall imprints, under a free wall where only saddle-splay decides its fate. */
const saddleSplay: VerifyCase = {
  name: 'anchoring/pattern-and-saddle-splay',
  quick: true,
  async run(simulate) {
    const width = 64;
    const height = 12;
    const amplitude = 0.01;
    const director = [1, `${amplitude} * cos(2 * pi * y / Ly)`, `${amplitude} * sin(2 * pi * y / Ly)`];
    const boundaries = { z: plates({ kind: 'patterned', director }, { kind: 'free' }) };
    const k = (2 * Math.PI) / width;
    const checks = [];
    for (const share of [0.5, 1, 1.5]) {
      const material = { ...ONE_CONSTANT, k24: share * ONE_CONSTANT.k22 };
      const frame = await equilibrium(simulate, [1, width, height], [1, 0, 0], { material, boundaries });
      const [, ny, nz] = directorAt(frame, cellIndex(frame.grid, 0, 0, height - 1));
      const profile = (depth: number): number => Math.cosh(k * depth) - (1 - share) * Math.sinh(k * depth);
      const quantity = `amplitude at the free wall, K24 = ${share} K`;
      checks.push(
        within(quantity, Math.hypot(ny, nz) / amplitude, profile(0.5) / profile(height), 0.01, 'closed form'),
      );
    }
    return checks;
  },
};

/** In a homeotropic tube the director escapes along the axis, with tan(θ/2) = (r/R) tan(θ_wall/2). */
const curvedWall: VerifyCase = {
  name: 'anchoring/capillary',
  quick: false,
  async run(simulate) {
    const [cells, radius] = [64, 0.47 * GAP];
    const stiffness = 4;
    const worstError = async (anchoring: object, wallAngle: number): Promise<number> => {
      const geometry = { channel: { kind: 'capillary', axis: 'z', radius, anchoring } };
      const keys = { material: ONE_CONSTANT, geometry, grid: { cells: [cells, cells, 1], spacing: GAP / cells } };
      const frame = await equilibrium(simulate, [cells, cells, 1], ['4 * x / Lx - 2', '4 * y / Ly - 2', 1], keys);
      let worst = 0;
      forEachCell(frame.grid, (index, i, j) => {
        const [x, y] = [i, j].map((position) => ((position + 0.5) / cells - 0.5) * GAP);
        const r = Math.hypot(x, y);
        if (r >= radius) return;
        const tilt = 2 * Math.atan((r / radius) * Math.tan(wallAngle / 2));
        const [nx, ny, nz] = directorAt(frame, index);
        const cosine = (Math.sin(tilt) * (nx * x + ny * y)) / r + Math.cos(tilt) * nz;
        worst = Math.max(worst, Math.acos(Math.min(1, cosine)));
      });
      return worst / DEGREE;
    };
    const weak = { ...HOMEOTROPIC, strength: (stiffness * ONE_CONSTANT.k11) / radius };
    // With K24 = 0 the wall's torque balances at cos θ = 1 / (WR/K − 1).
    const weakAngle = Math.acos(1 / (stiffness - 1));
    return [
      below('worst angle, strong anchoring (deg)', await worstError(HOMEOTROPIC, Math.PI / 2), 2, 'closed form'),
      below('worst angle, WR/K = 4 (deg)', await worstError(weak, weakAngle), 2, 'closed form'),
    ];
  },
};

export const surfaceCases = [extrapolationLength, degenerate, saddleSplay, curvedWall];
