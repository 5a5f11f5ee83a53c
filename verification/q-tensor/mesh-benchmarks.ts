import type { Frame } from '../../shared/core/frame';
import { cellCount } from '../../shared/core/grid';
import { Q_COMPONENTS, uniaxial } from '../../shared/core/tensor';
import { bulkEnergy } from '../../shared/physics/order/bulk';
import type { BenchContext, Benchmark } from '../benchmark';
import { CORNFORD, CORNFORD_ORDER, halfDefect, NM } from './sections';

/** The error in the defect's energy, above that of the uniform nematic, that every method must reach. */
const ACCURACY = 1e-3;
/** Half a radian off in the middle, so that the whole cell has to relax and not only the core. */
const ANGLE = 'atan2(y - Ly / 2, x - Lx / 2) / 2 + sin(pi * x / Lx) * sin(pi * y / Ly) / 2';
const START = {
  director: [`cos(${ANGLE})`, `sin(${ANGLE})`, 0],
  order: 'tanh(hypot(x - Lx / 2, y - Ly / 2) / (2 nm))',
};

/** One fineness of one method. */
interface Rung {
  readonly label: string;
  readonly keys: object;
  readonly duration: number;
  readonly cells?: number;
}

/** Times the solve alone, without the compiling of kernels, the meshing or the making of a frame. */
async function solve(
  { open }: BenchContext,
  side: number,
  { keys, cells, duration }: Omit<Rung, 'label'>,
): Promise<{ frame: Frame; seconds: number }> {
  const simulation = await open(halfDefect({ ...keys, run: { duration, frames: 1 } }, side, cells));
  try {
    const began = performance.now();
    await simulation.start();
    await simulation.advanceTo(duration);
    const seconds = (performance.now() - began) / 1000;
    return { frame: await simulation.readFrame(), seconds };
  } finally {
    simulation.dispose();
  }
}

const defectEnergy = ({ values, grid }: Frame, side: number): number =>
  values.energy / grid.spacing - side ** 2 * bulkEnergy(CORNFORD.landau, uniaxial([0, 0, 1], CORNFORD_ORDER));

/** No mesh is told where the defect is, and all solve for five components. */
function laddersFor(side: number): Record<string, Rung[]> {
  const { dynamics, elasticity } = CORNFORD;
  // Eight decay times of the slowest mode.
  const steady = (8 * side ** 2) / (2 * Math.PI ** 2 * dynamics.mobility * elasticity.l1);
  return {
    'uniform grid': [1.4, 1, 0.7, 0.5].map((spacing) => {
      const cells = 2 * Math.round(side / (2 * spacing * NM));
      // This torque leaves the slowest mode about 0.02 rad from rest.
      const minimise = { tolerance: 0.4 / cells ** 2 };
      return { label: `cells of ${spacing} nm`, cells, duration: 0, keys: { initial: { ...START, minimise } } };
    }),
    'adaptive mesh': [20, 13.3, 10].map((spacing) => ({
      label: `elements of ${spacing} nm`,
      duration: 1,
      keys: { initial: START, scheme: { kind: 'adaptive-mesh', spacing: spacing * NM } },
    })),
    'moving mesh': [16, 24, 32].map((count) => ({
      label: `${count} × ${count}`,
      duration: steady,
      keys: {
        initial: START,
        scheme: { kind: 'moving-mesh', columns: count, rows: count, timeStep: steady / 30, meshTime: steady / 100 },
      },
    })),
  };
}

/** Each method is refined until it is accurate enough, or as far as its ladder goes, and that last solve is reported. */
async function compare(context: BenchContext, side: number): Promise<void> {
  const { report } = context;
  const grading = 'min(1, (1.2 nm + 0.4 * hypot(x - Lx / 2, y - Ly / 2)) / (Lx / 8))';
  const scheme = {
    kind: 'adaptive-mesh',
    spacing: side / 8,
    grading,
    lowestDegree: 5,
    highestDegree: 5,
    continuation: 1,
    outOfPlane: false,
  };
  const exact = defectEnergy((await solve(context, side, { keys: { scheme }, duration: 1 })).frame, side);
  for (const [name, rungs] of Object.entries(laddersFor(side))) {
    for (const rung of rungs) {
      const { frame, seconds } = await solve(context, side, rung);
      const error = Math.abs(defectEnergy(frame, side) / exact - 1);
      if (error > ACCURACY && rung !== rungs[rungs.length - 1]) continue;
      report(`${name}, ${rung.label}: error of the energy`, 100 * error, '%');
      report(`${name}: unknowns`, frame.values.unknowns ?? Q_COMPONENTS * cellCount(frame.grid), '');
      report(`${name}: time`, seconds, 's');
      break;
    }
  }
}

export const meshBenchmarks: readonly Benchmark[] = [80, 160].map((side) => ({
  name: `meshes/defect-${side}nm`,
  run: (context) => compare(context, side * NM),
}));
