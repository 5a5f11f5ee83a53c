import { biaxialityOf, type Q } from '../../shared/core/tensor';
import { meshOf } from '../../shared/models/q-tensor/adaptive/mesh';
import { qTensorSchema } from '../../shared/models/q-tensor/schema';
import { sectionOf } from '../../shared/models/q-tensor/triangles/section';
import { regularMesh } from '../../shared/solvers/elements/meshers';
import { Space } from '../../shared/solvers/elements/space';
import { type Point, placeIn } from '../../shared/solvers/elements/triangles';
import type { CaseRun, Simulate } from '../case';
import { wall } from '../helpers';
import { tensorCell } from './cells';

export const NM = 1e-9;

/** The 5CB of Cornford and Newton, whose a, b and c are A/2, −B/2 and C/2. The mobility is ours. */
export const CORNFORD = {
  landau: { kind: 'coefficients', a: -0.78e6, b: 7.2e6, c: 8.8e6 },
  elasticity: { kind: 'tensor', l1: 6e-12 / (2 * 0.62 ** 2) },
  dynamics: { kind: 'relaxation', mobility: 10 },
};
export const CORNFORD_ORDER = (7.2 + Math.sqrt(7.2 ** 2 + 24 * 0.78 * 8.8)) / (4 * 8.8);

export const ONE_EQUILIBRIUM = { run: { duration: 1, frames: 1 } };

/** Twenty of MacDonald's coherence lengths. */
export const DEFECT_BOX = 81.2 * NM;
const HALF_ANGLE = 'atan2(y - Ly / 2, x - Lx / 2) / 2';

/** A square with a +½ defect in the middle, and its director held on the walls. */
export function halfDefect(keys: object, side = DEFECT_BOX, cells = 16): object {
  const director = [`cos(${HALF_ANGLE})`, `sin(${HALF_ANGLE})`, 0];
  const held = wall({ kind: 'patterned', director });
  return tensorCell({
    ...CORNFORD,
    ...ONE_EQUILIBRIUM,
    grid: { cells: [cells, cells, 1], spacing: side / cells },
    boundaries: { x: { low: held, high: held }, y: { low: held, high: held } },
    initial: { director, order: 'tanh(hypot(x - Lx / 2, y - Ly / 2) / (2 nm))' },
    ...keys,
  });
}

/** A run on triangles, with its last Q at any point of the plane. */
export interface SectionRun extends CaseRun {
  readonly values: Readonly<Record<string, number>>;
  tensorAt(point: Point): Q;
}

export async function solveSection(simulate: Simulate, document: object): Promise<SectionRun> {
  const run = await simulate(document);
  const scenario = qTensorSchema.parse(document);
  const { scheme } = scenario;
  if (scheme.kind !== 'adaptive-mesh' && scheme.kind !== 'moving-mesh')
    throw new Error(`${scheme.kind} has no triangles`);
  const adaptive = scheme.kind === 'adaptive-mesh';
  const section = sectionOf(scenario, scheme.outOfPlane, adaptive ? scheme.cornerRadius : 0);
  const mesh = adaptive ? meshOf(section, scheme) : regularMesh(section.region, scheme.columns, scheme.rows);
  const space = new Space(
    mesh,
    adaptive ? Uint8Array.from(run.arrays.degrees) : new Uint8Array(mesh.elements).fill(2),
    section.fields,
  );
  const [points, x] = [Float64Array.from(run.arrays.points), Float64Array.from(run.arrays.coefficients)];
  const tensorAt = (point: Point): Q => {
    const element = space.nodes.findIndex((_, at) => {
      const [s, t] = placeIn(mesh, points, at, ...point);
      return Math.min(s, t, 1 - s - t) > -1e-9;
    });
    return section.tensorOf(space.valueAt(x, element, ...placeIn(mesh, points, element, ...point)));
  };
  return { ...run, values: run.analyses[run.analyses.length - 1].values, tensorAt };
}

/** Where the biaxiality peaks on eight rays from a point, and how high: the mean radius and the lowest peak. */
export function ringAbout({ tensorAt }: SectionRun, [x, y]: Point): { radius: number; peak: number } {
  const radii = Array.from({ length: 300 }, (_, at) => 0.01 * NM * at);
  const rays = Array.from({ length: 8 }, (_, ray) => {
    const angle = (ray * Math.PI) / 8;
    const profile = radii.map((r) => biaxialityOf(tensorAt([x + r * Math.cos(angle), y + r * Math.sin(angle)])));
    const peak = Math.max(...profile);
    return { radius: radii[profile.indexOf(peak)], peak };
  });
  return {
    radius: rays.reduce((all, { radius }) => all + radius, 0) / rays.length,
    peak: Math.min(...rays.map(({ peak }) => peak)),
  };
}

export const RESOLVED_DEFECT = {
  scheme: {
    kind: 'adaptive-mesh',
    spacing: 10 * NM,
    grading: 'min(1, 0.12 + hypot(x - Lx / 2, y - Ly / 2) / (25 nm))',
    lowestDegree: 4,
    tolerance: 1e-6,
    outOfPlane: false,
  },
};
