import well from '../../assets/examples/rounded-well.json';
import { VACUUM_PERMITTIVITY } from '../../shared/core/constants';
import { biaxialityOf, matrixOf } from '../../shared/core/tensor';
import { withValues } from '../../shared/scenario/document';
import type { Simulate, VerifyCase } from '../case';
import { below, between, near, within } from '../checks';
import { DEGREE, wall } from '../helpers';
import { FREE, planar, tensorCell } from './cells';
import {
  CORNFORD,
  CORNFORD_ORDER,
  DEFECT_BOX,
  halfDefect,
  NM,
  ONE_EQUILIBRIUM,
  RESOLVED_DEFECT,
  ringAbout,
  type SectionRun,
  solveSection,
} from './sections';

const WIDTH = 1e-6;
const GAP = 5e-6;
const FIELD = 3 / 5e-6;
const FREE_SIDES = { low: wall(FREE), high: wall(FREE) };

const fixed = (spacing: number, degree: number): object => ({ spacing, lowestDegree: degree, highestDegree: degree });

const hybridCell = (simulate: Simulate, scheme: object, x: unknown = 'periodic'): Promise<SectionRun> =>
  solveSection(
    simulate,
    tensorCell({
      ...CORNFORD,
      ...ONE_EQUILIBRIUM,
      grid: { cells: [4, 20, 1], spacing: WIDTH / 4 },
      // Their 11 holds at the order 0.62, and ours at the equilibrium order.
      material: { deltaEpsilon: (11 * CORNFORD_ORDER) / 0.62 },
      scheme: { kind: 'adaptive-mesh', outOfPlane: false, ...scheme },
      boundaries: { x, y: { low: wall(planar([1, 0, 0])), high: wall({ kind: 'homeotropic' }) } },
      drive: { electricField: [0, FIELD, 0] },
      initial: { director: ['cos(pi * y / (2 * Ly))', 'sin(pi * y / (2 * Ly))', 0] },
    }),
  );

/** From x towards y, between −45° and 135°. */
function tiltAt({ tensorAt }: SectionRun, x: number, y: number): number {
  const [, stretch, shear] = tensorAt([x, y]);
  return 45 + Math.atan2(-stretch, shear) / 2 / DEGREE;
}

/** The wall's tilt in a half-space, which is the cell's to 0.001°, since the gap is twelve coherence lengths. */
const exactTilt = (y: number): number =>
  Math.atan(Math.sinh(y * FIELD * Math.sqrt((11 * VACUUM_PERMITTIVITY) / 6e-12))) / DEGREE;

function tiltError(run: SectionRun): number {
  const errors = Array.from({ length: 500 }, (_, at) => {
    const y = (GAP * (at + 0.5)) / 500;
    return tiltAt(run, WIDTH * ((0.618034 * at) % 1), y) - exactTilt(y);
  });
  return Math.hypot(...errors) / Math.sqrt(errors.length);
}

/** How far along a wall the biaxiality stays above half its peak, in nanometres. */
async function cornerReach(simulate: Simulate, spacing: number, degree: number): Promise<number> {
  const faces = { low: wall({ kind: 'homeotropic', strength: 2e-3 * CORNFORD_ORDER ** 2 }), high: wall(FREE) };
  const { tensorAt } = await solveSection(
    simulate,
    tensorCell({
      ...CORNFORD,
      ...ONE_EQUILIBRIUM,
      grid: { cells: [10, 10, 1], spacing: 5 * NM },
      scheme: { kind: 'adaptive-mesh', outOfPlane: false, ...fixed(spacing, degree) },
      boundaries: { x: faces, y: faces },
      initial: { director: ['y + 1 nm', 'x + 1 nm', 0] },
    }),
  );
  const profile = Array.from({ length: 500 }, (_, at) => biaxialityOf(tensorAt([0.1 * NM * at, 0])));
  return 0.1 * profile.findLastIndex((value) => value > Math.max(...profile) / 2);
}

export const cornfordCases: readonly VerifyCase[] = [
  {
    name: 'cornford/material',
    quick: true,
    async run(simulate) {
      const grid = { cells: [4, 4, 1], spacing: 10 * NM };
      const scheme = { kind: 'adaptive-mesh', spacing: 20 * NM };
      const { analyses } = await simulate(
        tensorCell({ ...CORNFORD, ...ONE_EQUILIBRIUM, grid, scheme, initial: { director: [1, 2, 3], order: 0.8 } }),
      );
      const { meanOrder, bulkEnergy } = analyses[1].values;
      return [
        within('order', meanOrder, 0.62263, 1e-4, 'independent computation'),
        within('bulk density, J/m³', bulkEnergy / (16 * grid.spacing ** 3), -82_580, 1e-4, 'independent computation'),
      ];
    },
  },
  {
    name: 'cornford/hybrid-cell',
    quick: true,
    async run(simulate) {
      const run = await hybridCell(simulate, { spacing: WIDTH / 3, tolerance: 1e-4 });
      return [
        [0.25, 32.69],
        [0.5, 56.75],
        [1, 79.81],
        [2.5, 89.73],
      ].map(([y, tilt]) =>
        near(`tilt at ${y} µm, degrees`, tiltAt(run, 0.3 * WIDTH, y * 1e-6), tilt, 0.3, 'independent computation'),
      );
    },
  },
  {
    name: 'cornford/degrees',
    quick: false,
    async run(simulate) {
      const [linear, quadratic] = [
        await hybridCell(simulate, fixed(WIDTH / 16, 1)),
        await hybridCell(simulate, fixed(WIDTH / 8, 2)),
      ];
      const spread = async (degree: number): Promise<number> => {
        const run = await hybridCell(
          simulate,
          { ...fixed(300 * NM, degree), grading: '1 - 5 * x / (6 * Lx)' },
          FREE_SIDES,
        );
        return Math.abs(tiltAt(run, 0.95 * WIDTH, 0.5e-6) - tiltAt(run, 0.05 * WIDTH, 0.5e-6));
      };
      const [falseSlope, trueSlope] = [await spread(1), await spread(2)];
      return [
        near(
          'unknowns of degree 2 over those of degree 1',
          quadratic.values.unknowns / linear.values.unknowns,
          1,
          0,
          'closed form',
        ),
        below('error of degree 2 over that of degree 1', tiltError(quadratic) / tiltError(linear), 1 / 3, 'paper'),
        between('graded mesh, degree 1: false change of the tilt along x, degrees', falseSlope, 1, 90, 'paper'),
        below('graded mesh: that change at degree 2 over that at degree 1', trueSlope / falseSlope, 1 / 3, 'paper'),
      ];
    },
  },
  {
    name: 'cornford/corner',
    quick: false,
    async run(simulate) {
      const reachOn = (spacing: number, degree: number): Promise<number> => cornerReach(simulate, spacing * NM, degree);
      const reference = await reachOn(1, 2);
      return [
        between('reach of the biaxial region on 1 nm elements, nm', reference, 1, 5, 'paper'),
        between('on 25 nm elements: over twice as far, nm', await reachOn(25, 2), 2 * reference, 25, 'paper'),
        within('on 6.25 nm elements, nm', await reachOn(6.25, 2), reference, 0.5, 'paper'),
        within('on 25 nm elements of degree 6, nm', await reachOn(25, 6), reference, 0.5, 'paper'),
      ];
    },
  },
  {
    name: 'cornford/core',
    quick: false,
    async run(simulate) {
      const run = await solveSection(simulate, halfDefect(RESOLVED_DEFECT));
      const centre = [DEFECT_BOX / 2, DEFECT_BOX / 2] as const;
      return [
        near('radius of the biaxial ring, nm', ringAbout(run, centre).radius / NM, 1.1, 0.1, 'independent computation'),
        within('Qzz at the centre', matrixOf(run.tensorAt(centre))[2][2], -0.179, 0.02, 'independent computation'),
        within('biaxial area, nm²', run.values.biaxialArea / NM ** 2, 20.3, 0.03, 'independent computation'),
      ];
    },
  },
  {
    name: 'cornford/well',
    quick: false,
    async run(simulate) {
      const solve = async (set: Record<string, number>) => (await simulate(withValues(well, set))).analyses[1];
      const adaptive = await solve({});
      const finest = await solve({ 'scheme.wallSpacing': 2 * NM, 'scheme.highestDegree': 2 });
      const fromCorner = adaptive.defects.map(({ position: [x, y] }) =>
        Math.min(
          Math.hypot(x, y),
          Math.hypot(1500 * NM - x, 1500 * NM - y),
          Math.hypot(x, 1500 * NM - y),
          Math.hypot(1500 * NM - x, y),
        ),
      );
      const [first, second] = adaptive.defects.map(({ position }) => position);
      return [
        near('defects of charge +½', adaptive.defects.filter(({ charge }) => charge === 0.5).length, 2, 0, 'paper'),
        below('farthest defect from a corner, nm', Math.max(...fromCorner) / NM, 100, 'paper'),
        within(
          'distance between them over the diagonal',
          Math.hypot(first[0] - second[0], first[1] - second[1]) / (1500 * NM * Math.SQRT2),
          1,
          0.1,
          'paper',
        ),
        near('highest degree', adaptive.values.highestDegree, 10, 0, 'paper'),
        within(
          'biaxial area of a core, against the finest fixed mesh, nm²',
          adaptive.values.biaxialArea / 2 / NM ** 2,
          finest.values.biaxialArea / 2 / NM ** 2,
          0.03,
          'independent computation',
        ),
        below(
          'unknowns over those of the finest fixed mesh',
          adaptive.values.unknowns / finest.values.unknowns,
          0.25,
          'paper',
        ),
      ];
    },
  },
];
