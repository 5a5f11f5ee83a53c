import capillary from '../../assets/examples/capillary-defects.json';
import type { Frame } from '../../shared/core/frame';
import { eigenvalues, type Q, tensorAt } from '../../shared/core/tensor';
import { type ScenarioDocument, withValues } from '../../shared/scenario/document';
import type { VerifyCase } from '../case';
import { below, near } from '../checks';

const RADIAL = 40;
const ANGULAR = 8;
const AXIAL = 80;
const PER_LAYER = 1 + RADIAL * ANGULAR;
/** L1 S Δr, the unit of the residual. */
const FORCE_UNIT = 2 * 1.5 * 0.5;

/** The example on the paper's mesh. Its L1 is 2: the tables were computed with |∇Q|² for the printed ½|∇Q|². */
const paperCell = (set: Record<string, number | null> = {}): unknown =>
  withValues(capillary as unknown as ScenarioDocument, {
    'scheme.radial': RADIAL,
    'scheme.angular': ANGULAR,
    'scheme.axial': AXIAL,
    ...set,
  });

/** Ā, the energy before the solve where the paper starts as we do, and the energy after it. */
const TABLES = [
  [0.3, undefined, 4140.47],
  [0.2, 3708.87, 3685.63],
  [0.1, 3204.6, 3170.47],
  [0, 2615.42, 2560.15],
  [-0.1, undefined, 1774.2],
  [-0.2, 872.73, 755.53],
] as const;

const nodeOf = ({ unstructured }: Frame, node: number): Q => tensorAt(unstructured?.fields.q.data ?? [], node);
const CENTRE = (PER_LAYER * AXIAL) / 2;

export const gartlandCases: readonly VerifyCase[] = [
  {
    name: 'gartland/start',
    quick: true,
    async run(simulate) {
      const startWith = async (l1: number) =>
        (await simulate(paperCell({ 'elasticity.l1': l1, changes: null, 'run.duration': 0 }))).last.values;
      const [doubled, printed] = [await startWith(2), await startWith(1)];
      return [
        near('unknowns', doubled.unknowns, 123_635, 0, 'paper'),
        near('initial energy', doubled.energy, 17_661.55, 0.05, 'paper'),
        near('initial energy with the printed gradient term', printed.energy, 9228.96, 0.05, 'independent computation'),
      ];
    },
  },
  {
    name: 'gartland/energies',
    quick: false,
    async run(simulate) {
      const frames: Frame[] = [];
      await simulate(paperCell(), { onFrame: (frame) => frames.push(frame) });
      const energies = TABLES.flatMap(([a, before, after], row) => {
        const { energy, startingEnergy, residual } = frames[row + 1].values;
        return [
          ...(before ? [near(`initial energy at Ā = ${a}`, startingEnergy, before, 1, 'paper')] : []),
          near(`final energy at Ā = ${a}`, energy, after, 0.05, 'paper'),
          below(`largest gradient at Ā = ${a}`, residual * FORCE_UNIT, 3e-4, 'paper'),
        ];
      });
      const centre = (a: number, frame: Frame, expected: readonly number[]) =>
        eigenvalues(nodeOf(frame, CENTRE)).map((value, rank) =>
          near(
            `eigenvalue ${rank + 1} at the centre, Ā = ${a}`,
            value,
            expected[rank],
            0.005,
            'independent computation',
          ),
        );
      const [zz, across] = [nodeOf(frames[4], CENTRE)[0], nodeOf(frames[5], CENTRE)[0]].map(
        (q0) => q0 * Math.sqrt(2 / 3),
      );
      return [
        ...energies,
        ...centre(0, frames[4], [0.036, 0.036, -0.072]),
        near('Qzz at the centre, Ā = 0: oblate about the axis', zz, -0.072, 0.005, 'independent computation'),
        ...centre(-0.1, frames[5], [0.464, -0.231, -0.233]),
        near('Qzz at the centre, Ā = −0.1: director across the axis', across, -0.232, 0.005, 'independent computation'),
      ];
    },
  },
];
