import ring from '../../assets/examples/colloid-ring.json';
import { sampleField } from '../../shared/analysis/sampling';
import { length, scale, subtract, type Vec3, vec3, vectorAt } from '../../shared/core/vector';
import { gaussLegendre } from '../../shared/numerics/quadrature';
import { NodeLattice } from '../../shared/solvers/nodes/mesh';
import type { CaseRun, Check, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues } from '../helpers';
import { FREE, fixedAt } from '../node-faces';

const HEAD = { version: 1, model: 'variable-order' };
const ORDER = 0.750025;

/** For the levels 3 to 6: the L² errors of s, sn and n in the paper's Table 1. */
const TABLE = [
  [5.5087e-2, 5.7355e-2, 2.6693e-1],
  [2.9158e-2, 2.984e-2, 2.0545e-1],
  [1.4981e-2, 1.5207e-2, 1.4642e-1],
  [7.5964e-3, 7.68e-3, 1.0398e-1],
];

const twisted = (cells: number, cube: boolean) => ({
  ...HEAD,
  grid: { cells: cube ? [cells, cells, cells] : [1, 1, cells], spacing: 1 / cells },
  material: { kappa: 0.2, potential: { kind: 'none' } },
  boundaries: { ...(cube && { x: FREE, y: FREE }), z: fixedAt() },
  initial: { director: ['cos(pi * z / 2)', 'sin(pi * z / 2)', 0], order: ORDER },
  scheme: { kind: 'alternating', tolerance: 1e-10 },
  run: { duration: 5000, frames: 1 },
});

/** The errors of the linear interpolants of s, sn and n, along the middle column of nodes. */
function planeErrors({ arrays: { s, n }, plan }: CaseRun): number[] {
  const lattice = new NodeLattice(plan.grid);
  const [nx, ny, nz] = plan.grid.cells;
  const squares = [0, 0, 0];
  for (let k = 0; k < nz; k++) {
    const [low, high] = [k, k + 1].map((layer) => lattice.node(nx >> 1, ny >> 1, layer));
    for (const { position: share, weight } of gaussLegendre(3)) {
      const between = (read: (node: number) => Vec3): Vec3 =>
        vec3((a) => (1 - share) * read(low)[a] + share * read(high)[a]);
      const z = (k + share) / nz;
      const [order, director]: [number, Vec3] = [ORDER * Math.abs(2 * z - 1), z < 0.5 ? [1, 0, 0] : [0, 1, 0]];
      const errors = [
        (1 - share) * s[low] + share * s[high] - order,
        length(
          subtract(
            between((node) => scale(vectorAt(n, node), s[node])),
            scale(director, order),
          ),
        ),
        length(
          subtract(
            between((node) => vectorAt(n, node)),
            director,
          ),
        ),
      ];
      for (const [at, error] of errors.entries()) squares[at] += (weight * error ** 2) / nz;
    }
  }
  return squares.map(Math.sqrt);
}

function planeDefect(name: string, cube: boolean, levels: readonly number[]): VerifyCase {
  return {
    name,
    quick: !cube,
    async run(simulate) {
      const checks: Check[] = [];
      for (const level of levels) {
        const errors = planeErrors(await simulate(twisted(2 ** level, cube)));
        const check = (label: string, at: number): Check =>
          within(
            `${2 ** level} cells: error of ${label}`,
            errors[at],
            TABLE[level - 3][at],
            at < 2 ? 0.01 : 0.1,
            'paper',
          );
        checks.push(...['s', 'sn', 'n'].map(check));
      }
      return checks;
    },
  };
}

const inField = (coupling: number, cells: Vec3, tilt: string | number) => ({
  ...HEAD,
  grid: { cells, spacing: 1 / 64 },
  boundaries: { x: fixedAt({ director: [0, 1, 0], order: ORDER }), ...(cells[1] > 1 && { y: FREE }) },
  drive: { electric: { field: [1, 0, 0], coupling, permittivity: 1, anisotropy: 2, gamma: 0.5 } },
  initial: { director: [tilt, 1, 0], order: ORDER },
  scheme: { kind: 'alternating', tolerance: 1e-12 },
  run: { duration: 2000, frames: 1 },
});

const freedericksz: VerifyCase = {
  name: 'nochetto/freedericksz',
  quick: true,
  async run(simulate) {
    const run = await simulate(inField(16, [64, 64, 1], 0.01));
    const { leastOrder, greatestOrder } = finalValues(run);
    const tiltOf = ({ arrays: { n } }: CaseRun, node: number): number => Math.atan2(n[3 * node], n[3 * node + 1]);
    // The square of the tilt is linear in the coupling just above the threshold.
    const squares = [];
    for (const coupling of [7.6, 7.8])
      squares.push(tiltOf(await simulate(inField(coupling, [64, 1, 1], 0.1)), 32) ** 2);
    return [
      near('least order', leastOrder, 0.6995, 0.002, 'paper'),
      near('greatest order', greatestOrder, 0.7757, 0.002, 'paper'),
      near('tilt in the middle (°)', (tiltOf(run, 32 + 65 * 32) * 180) / Math.PI, 67.3, 1, 'independent computation'),
      within('threshold', 7.6 - (0.2 * squares[0]) / (squares[1] - squares[0]), 7.4, 0.03, 'closed form'),
      neverRises('every iteration', run),
    ];
  },
};

/** The box's corners draw the ring outwards, so this is the mean over rays in the mid-plane of where the order is least. */
function ringRadius({ last }: CaseRun): number {
  const radii = Array.from({ length: 100 }, (_, at) => 0.25 + at / 400);
  const rays = Array.from({ length: 36 }, (_, ray) => {
    const [x, y] = [Math.cos((ray * Math.PI) / 18), Math.sin((ray * Math.PI) / 18)];
    const orders = radii.map((r) => sampleField(last, 'order', [0.5 + r * x, 0.5 + r * y, 0.5])[0] || Infinity);
    return radii[orders.indexOf(Math.min(...orders))];
  });
  return rays.reduce((sum, radius) => sum + radius) / rays.length;
}

const saturnRing: VerifyCase = {
  name: 'nochetto/colloid',
  quick: false,
  async run(simulate) {
    const [sphere] = ring.geometry.obstacles;
    const outward = { obstacles: [{ ...sphere, anchoring: { ...sphere.anchoring, kind: 'outward' } }] };
    const checks: Check[] = [];
    for (const [label, geometry, radius] of [
      ['weak anchoring', ring.geometry, 0.38],
      ['penalty', outward, 0.405],
    ] as const) {
      const run = await simulate({ ...ring, geometry });
      const { coreZ, leastOrder } = finalValues(run);
      checks.push(
        near(`${label}: radius of the ring`, ringRadius(run), radius, 0.04, 'paper'),
        near(`${label}: its height`, coreZ, 0.5, 0.04, 'paper'),
        below(`${label}: least order`, leastOrder, 0.2, 'independent computation'),
        neverRises(label, run),
      );
    }
    const boundaries = { x: fixedAt(), y: fixedAt(), z: fixedAt() };
    const point = finalValues(await simulate({ ...ring, geometry: outward, boundaries, initial: { order: ORDER } }));
    return [
      ...checks,
      near('uniform walls: height of the point defect', point.coreZ, 0.11, 0.04, 'paper'),
      below('uniform walls: least order', point.leastOrder, 0.2, 'independent computation'),
    ];
  },
};

export const nochettoCases = [
  planeDefect('nochetto/plane-defect', false, [3, 4, 5, 6]),
  planeDefect('nochetto/plane-defect-in-a-cube', true, [3, 4, 5]),
  freedericksz,
  saturnRing,
];
