import piCell from '../../assets/examples/pi-cell.json';
import { biaxialityOf, matrixOf, tensorAt } from '../../shared/core/tensor';
import { vectorAt } from '../../shared/core/vector';
import { largestSize } from '../../shared/numerics/vectors';
import { withValues } from '../../shared/scenario/document';
import type { Simulate, VerifyCase } from '../case';
import { below, between, near } from '../checks';
import { DEGREE, fittedSlope, wall } from '../helpers';
import { angleAt, planar, tensorCell } from './cells';
import {
  CORNFORD,
  CORNFORD_ORDER,
  DEFECT_BOX,
  halfDefect,
  NM,
  RESOLVED_DEFECT,
  ringAbout,
  type SectionRun,
  solveSection,
} from './sections';

const CENTRE = [DEFECT_BOX / 2, DEFECT_BOX / 2] as const;

const steadyDefect = (simulate: Simulate, side: number, keys: object = {}): Promise<SectionRun> =>
  solveSection(
    simulate,
    halfDefect({
      scheme: { kind: 'moving-mesh', columns: side, rows: side, outOfPlane: false, timeStep: 4e-6, ...keys },
      run: { duration: 2e-4, frames: 2 },
    }),
  );

/** The largest error of an entry of Q at a vertex or the middle of an edge. */
function nodalError({ last: { unstructured } }: SectionRun, reference: SectionRun): number {
  const { points = [], fields } = unstructured ?? {};
  const inBox = (place: number): number => Math.min(DEFECT_BOX, place);
  let largest = 0;
  for (let point = 0; point < points.length / 3; point++) {
    const [x, y] = vectorAt(points, point);
    const [found, exact] = [tensorAt(fields?.q.data ?? [], point), reference.tensorAt([inBox(x), inBox(y)])].map((q) =>
      matrixOf(q).flat(),
    );
    largest = Math.max(largest, ...found.map((entry, at) => Math.abs(entry - exact[at])));
  }
  return largest;
}

export const macdonaldCases: readonly VerifyCase[] = [
  {
    name: 'macdonald/time-order',
    quick: true,
    async run(simulate) {
      const held = wall(planar([1, 0, 0]));
      const duration = 0.2e-6;
      const after = async (steps: number) =>
        (
          await simulate(
            tensorCell({
              ...CORNFORD,
              grid: { cells: [4, 8, 1], spacing: 2 * NM },
              scheme: {
                kind: 'moving-mesh',
                columns: 2,
                rows: 4,
                monitor: 'uniform',
                tolerance: 1,
                timeStep: duration / steps,
              },
              boundaries: { y: { low: held, high: held } },
              initial: { director: [1, '0.5 * sin(pi * y / Ly)', '0.2 * sin(pi * y / Ly)'] },
              run: { duration, frames: 1 },
            }),
          )
        ).arrays.coefficients;
      const coarse = await after(4);
      const middle = await after(8);
      const fine = await after(16);
      const gap = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
        Math.hypot(...Array.from(a, (value, at) => value - b[at]));
      return [near('order in time', Math.log2(gap(coarse, middle) / gap(middle, fine)), 2, 0.2, 'closed form')];
    },
  },
  {
    name: 'macdonald/ring',
    quick: false,
    async run(simulate) {
      const run = await steadyDefect(simulate, 26, { outOfPlane: true });
      const [{ radius, peak }, centre] = [ringAbout(run, CENTRE), run.tensorAt(CENTRE)];
      const across = largestSize(Float64Array.from(run.arrays.coefficients).filter((_, at) => at % 5 >= 3));
      return [
        near('defects', run.values.disclinationCount, 1, 0, 'paper'),
        near('biaxiality on the ring, on the lowest of eight rays', peak, 1, 0.01, 'paper'),
        below('biaxiality at the centre', biaxialityOf(centre), 0.1, 'paper'),
        below('largest Qxz or Qyz', across, 1e-12, 'paper'),
        near('radius of the ring, nm', radius / NM, 1.1, 0.1, 'independent computation'),
        near(
          '√tr Q² at the centre over that in the bulk',
          Math.hypot(...centre) / (CORNFORD_ORDER * Math.sqrt(2 / 3)),
          0.431,
          0.01,
          'independent computation',
        ),
      ];
    },
  },
  {
    name: 'macdonald/convergence',
    quick: false,
    async run(simulate) {
      const reference = await solveSection(simulate, halfDefect(RESOLVED_DEFECT));
      const errorOn = async (side: number, monitor = 'biaxiality-curvature') =>
        nodalError(await steadyDefect(simulate, side, { monitor }), reference);
      const sides = [12, 16, 24, 32];
      const errors: number[] = [];
      for (const side of sides) errors.push(await errorOn(side));
      const checks = [
        between(
          'order in the mesh spacing, from 288 to 2048 elements',
          -fittedSlope(sides.map(Math.log), errors.map(Math.log)),
          2.5,
          4.5,
          'paper',
        ),
      ];
      const uniform = await errorOn(12, 'uniform');
      checks.push(
        below(
          'error at 288 elements over that of a uniform mesh: biaxiality-curvature',
          errors[0] / uniform,
          1,
          'paper',
        ),
      );
      for (const monitor of ['biaxiality-slope', 'order-slope', 'arc-length']) {
        checks.push(
          below(
            `error at 288 elements over that of a uniform mesh: ${monitor}`,
            (await errorOn(12, monitor)) / uniform,
            1,
            'paper',
          ),
        );
      }
      return checks;
    },
  },
  {
    name: 'macdonald/pi-cell',
    quick: false,
    async run(simulate) {
      const grid = { cells: [22, 1, 11], spacing: 1e-6 / 11 };
      const { analyses, first, last } = await simulate(withValues(piCell, { grid }));
      const counts = analyses.map(({ defects }) => defects.length);
      const born = counts.findIndex((count) => count > 0);
      const netCharges = analyses.map(({ defects }) => Math.abs(defects.reduce((all, { charge }) => all + charge, 0)));
      const middle = Array.from({ length: 22 }, (_, at) => 5 * 22 + at);
      const [before, after] = [first, last].map((frame) =>
        middle.map((cell) => Math.abs(angleAt(frame, cell, 0, 2)) / DEGREE),
      );
      // The field keeps a thin biaxial layer at each plate.
      const inner = last.fields.order.data.subarray(2 * 22, 9 * 22);
      const end = analyses[analyses.length - 1].values;
      return [
        below('splay at the start: largest mid-plane tilt, degrees', Math.max(...before), 6, 'paper'),
        between(
          'a biaxial wall before any defect: greatest biaxiality',
          analyses[Math.max(0, born - 1)].values.greatestBiaxiality,
          0.5,
          1,
          'paper',
        ),
        between(
          'frames with pairs of ±½ defects',
          counts.filter((count) => count > 0).length,
          1,
          analyses.length - 2,
          'paper',
        ),
        near(
          'greatest biaxiality when they appear',
          analyses[Math.max(0, born)].values.greatestBiaxiality,
          1,
          0.01,
          'paper',
        ),
        below('largest net charge in a frame', Math.max(...netCharges), 0, 'closed form'),
        below('defects at the end', end.disclinationCount, 0, 'paper'),
        near('bend at the end: least mid-plane tilt, degrees', Math.min(...after), 90, 1, 'paper'),
        below(
          'spread of the order at the end, away from the plates',
          Math.max(...inner) / Math.min(...inner) - 1,
          0.01,
          'paper',
        ),
        between(
          'no inverted element: least signed area at any step, as a share of its first',
          end.smallestElement,
          1e-6,
          1,
          'paper',
        ),
      ];
    },
  },
];
