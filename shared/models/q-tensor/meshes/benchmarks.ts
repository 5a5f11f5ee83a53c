import { cellCount } from '../../../grid';
import { Q_COMPONENTS } from '../../../q-tensor/tensor';
import type { BenchContext, Benchmark } from '../../../verify/benchmark';
import type { Frame } from '../../frame';
import { CORNFORD_ORDER, halfDefect, NM, RESOLVED_DEFECT } from '../verify/sections';

/** The error in the defect's energy, above that of the uniform nematic, that every method must reach. */
const ACCURACY = 1e-3;

interface Rung {
  readonly label: string;
  readonly keys: object;
  readonly cells?: number;
}

interface Outcome {
  readonly frame: Frame;
  readonly seconds: number;
}

/** Times the solve alone, without the compiling of kernels, the meshing or the making of a frame. */
async function solve({ open }: BenchContext, side: number, { keys, cells }: Rung, duration: number): Promise<Outcome> {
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

/** Per length, from the elastic and the bulk energy. */
function defectEnergy({ values, grid }: Frame, side: number): number {
  const s = CORNFORD_ORDER;
  const uniform = (-0.78e6 * s ** 2) / 3 - (2 * 7.2e6 * s ** 3) / 27 + (8.8e6 * s ** 4) / 9;
  return values.energy / grid.spacing - uniform * side ** 2;
}

/** Each method is refined until it is accurate enough, and that last solve is reported. All solve for five components. */
async function compare(context: BenchContext, side: number): Promise<void> {
  const { report } = context;
  const fine = {
    ...RESOLVED_DEFECT.scheme,
    spacing: side / 8,
    grading: `min(1, (1.2 nm + 0.4 * hypot(x - Lx / 2, y - Ly / 2)) / (Lx / 8))`,
  };
  const exact = defectEnergy((await solve(context, side, { label: '', keys: { scheme: fine } }, 1)).frame, side);
  const { initial } = halfDefect({}) as { initial: object };
  const steady = side ** 2 / 2e-10;
  const ladders: [name: string, duration: number, rungs: Rung[]][] = [
    [
      'uniform grid',
      0,
      [2, 1.4, 1, 0.7, 0.5, 0.35].map((spacing) => ({
        label: `cells of ${spacing} nm`,
        cells: 2 * Math.round(side / (2 * spacing * NM)),
        keys: { initial: { ...initial, minimise: { tolerance: 1e-5 } } },
      })),
    ],
    [
      'adaptive mesh',
      1,
      [8, 12, 16, 24, 32].map((count) => ({
        label: `${count} elements a side`,
        keys: { scheme: { kind: 'adaptive-mesh', spacing: side / count, continuation: 1 } },
      })),
    ],
    [
      'moving mesh',
      steady,
      [12, 16, 24, 32].map((count) => ({
        label: `${count} elements a side`,
        keys: {
          scheme: { kind: 'moving-mesh', columns: count, rows: count, timeStep: steady / 30, meshTime: steady / 30 },
        },
      })),
    ],
  ];
  for (const [name, duration, rungs] of ladders) {
    for (const rung of rungs) {
      const { frame, seconds } = await solve(context, side, rung, duration);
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
