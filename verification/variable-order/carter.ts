import point from '../../assets/examples/defect-finds-centre.json';
import half from '../../assets/examples/half-defect.json';
import { dot, length, scale, subtract, vectorAt } from '../../shared/core/vector';
import type { CaseRun, Check, Simulate, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues } from '../helpers';

const withScheme = (simulate: Simulate, example: typeof point | typeof half, scheme: object): Promise<CaseRun> =>
  simulate({
    ...example,
    scheme: { ...example.scheme, ...scheme },
    run: { duration: 20_000 * example.scheme.timeStep, frames: 1 },
  });

/** The largest differences in s and in sn between the ends of two runs. A line may have either sign. */
function differences({ arrays: a }: CaseRun, { arrays: b }: CaseRun, headless: boolean): [number, number] {
  let [inOrder, inVector] = [0, 0];
  for (let node = 0; node < a.s.length; node++) {
    const [u, v] = [a, b].map(({ s, n }) => scale(vectorAt(n, node), s[node]));
    inOrder = Math.max(inOrder, Math.abs(a.s[node] - b.s[node]));
    inVector = Math.max(inVector, length(subtract(u, scale(v, headless && dot(u, v) < 0 ? -1 : 1))));
  }
  return [inOrder, inVector];
}

function cellsOffCentre(run: CaseRun): number {
  const { coreX, coreY } = finalValues(run);
  return Math.hypot(coreX - 0.5, coreY - 0.5) / run.plan.grid.spacing;
}

const pointDefect: VerifyCase = {
  name: 'carter/point-defect',
  quick: false,
  async run(simulate) {
    const tolerance = 1e-13;
    const undivided = await withScheme(simulate, point, { sweeps: 0, tolerance });
    const checks: Check[] = [neverRises('undivided', undivided)];
    for (const [sweeps, radius] of [
      [4, 0.2],
      [8, 0.3],
    ]) {
      const run = await withScheme(simulate, point, { sweeps, radius, tolerance });
      const [inOrder, inVector] = differences(run, undivided, false);
      const label = `${sweeps} sweeps within ${radius}`;
      checks.push(
        below(`${label}: iterations over those undivided`, run.steps.time / undivided.steps.time, 0.5, 'paper'),
        below(`${label}: largest difference in s`, inOrder, 1e-5, 'paper'),
        below(`${label}: largest difference in sn`, inVector, 1e-5, 'paper'),
        below(`${label}: cells from the core to the centre`, cellsOffCentre(run), 2, 'paper'),
        below(`${label}: least order`, finalValues(run).leastOrder, 0.15, 'paper'),
        within(`${label}: energy`, finalValues(run).energy, 3.808, 0.02, 'independent computation'),
        neverRises(label, run),
      );
    }
    return checks;
  },
};

const halfDefect: VerifyCase = {
  name: 'carter/half-defect',
  quick: false,
  async run(simulate) {
    const [undivided, run] = [await withScheme(simulate, half, { sweeps: 0 }), await withScheme(simulate, half, {})];
    const { defects } = run.analyses[run.analyses.length - 1];
    return [
      near('defects', defects.length, 1, 0, 'paper'),
      near('charge', defects[0]?.charge, 0.5, 0, 'paper'),
      below('cells from the core to the centre', cellsOffCentre(run), 2, 'paper'),
      below('largest difference in s from the undivided solve', differences(run, undivided, true)[0], 0.02, 'paper'),
      neverRises('every iteration', run),
    ];
  },
};

export const carterCases = [pointDefect, halfDefect];
