import { describe, expect, test } from 'vitest';
import capillary from '../../../../assets/examples/capillary-defects.json';
import { nodePlatform } from '../../../../main/compute/node-platform';
import { StepFailure } from '../../../../shared/core/errors';
import { uniaxial } from '../../../../shared/core/tensor';
import { qTensor } from '../../../../shared/models/q-tensor';
import { takeStep } from '../../../../shared/models/q-tensor/moving/step';
import { SectionEnergy } from '../../../../shared/models/q-tensor/triangles/functional';
import { sectionOf } from '../../../../shared/models/q-tensor/triangles/section';
import { seededRandom } from '../../../../shared/numerics/random';
import { dotProduct, largestSize, plus } from '../../../../shared/numerics/vectors';
import { drive } from '../../../../shared/run/drive';
import { parseScenario } from '../../../../shared/run/parse';
import { Run } from '../../../../shared/run/run';
import { withValues } from '../../../../shared/scenario/document';
import { regularMesh } from '../../../../shared/solvers/elements/meshers';
import { Space } from '../../../../shared/solvers/elements/space';
import { wall } from '../../../../verification/helpers';
import { planar, SPENCER, tensorCell } from '../../../../verification/q-tensor/cells';
import { CORNFORD, halfDefect } from '../../../../verification/q-tensor/sections';
import { simulateOn } from '../../../../verification/simulate';

const compute = { backend: 'cpu', precision: 'f64', threads: 1 };
const context = { platform: nodePlatform, compute, assets: new Map() };
const simulate = simulateOn(nodePlatform, compute);

const SMALL = {
  'cylindrical-mesh': withValues(capillary, {
    grid: { cells: [5, 5, 4], spacing: 10 },
    'scheme.radial': 6,
    'scheme.axial': 8,
    changes: null,
    run: { duration: 1, frames: 1 },
  }),
  'adaptive-mesh': halfDefect(
    { scheme: { kind: 'adaptive-mesh', spacing: '5 nm', highestDegree: 4, continuation: 0.3, outOfPlane: false } },
    20e-9,
    4,
  ),
  'moving-mesh': halfDefect(
    { scheme: { kind: 'moving-mesh', columns: 4, rows: 4 }, run: { duration: '0.2 us', frames: 1 } },
    20e-9,
    4,
  ),
};

/** Every term of the free energy at once, on a smooth state that obeys no wall. */
const everyTerm = (scheme, cells) =>
  tensorCell({
    grid: { cells: [cells, 1, cells], spacing: 40e-9 / cells },
    material: { ...SPENCER, pitch: '150 nm', e11: '20 pC/m', e33: '-5 pC/m', deltaChi: 1e-3 },
    flow: false,
    scheme,
    boundaries: {
      z: {
        low: wall(planar([1, 1, 0], { pretilt: '10 deg', strength: 1e-4 })),
        high: wall({ kind: 'degenerate-planar', strength: 2e-4 }),
      },
    },
    drive: { voltage: { value: 0.4 }, magneticField: [3, 1, 2], alignment: { axis: [0, 1, 1], strength: 5e3 } },
    initial: { director: ['cos(2 * pi * x / Lx)', 'sin(2 * pi * x / Lx) + z / Lz', '1 + sin(3 * z / Lz)'] },
    run: { duration: '0.4 us', frames: 1 },
  });

test('triangles and the grid relax alike under every term of the free energy', async () => {
  const mesh = (await simulate(everyTerm({ kind: 'moving-mesh', columns: 8, rows: 6 }, 32))).last.values;
  const grid = (await simulate(everyTerm({ kind: 'finite-difference' }, 32))).last.values;
  for (const term of ['bulkEnergy', 'elasticEnergy', 'fieldEnergy', 'surfaceEnergy']) {
    expect(Math.abs(mesh[term] / grid[term] - 1), term).toBeLessThan(0.02);
  }
}, 120_000);

function energyOn(document, degree) {
  const section = sectionOf(parseScenario(document), true);
  const mesh = regularMesh(section.region, 3, 2);
  return [
    new SectionEnergy(section, new Map()),
    new Space(mesh, new Uint8Array(mesh.elements).fill(degree), section.fields),
  ];
}

test("the gradient is the energy's, and the factorised Hessian is the gradient's", () => {
  const [energy, space] = energyOn(everyTerm({ kind: 'moving-mesh' }, 4), 3);
  const functional = energy.on(space, space.mesh.points, 0);
  const random = seededRandom(2);
  const x = Float64Array.from({ length: space.unknowns }, () => 0.2 * random());
  const along = x.map((_, at) => (at % 6 === 5 ? 0 : random() - 0.5));
  const [ahead, behind] = [1e-5, -1e-5].map((by) => plus(x, by, along));
  expect(
    (functional.total(ahead) - functional.total(behind)) / 2e-5 / dotProduct(functional.gradient(x), along),
  ).toBeCloseTo(1, 6);
  functional.factorise(x, 0);
  const found = space.solver.solve(
    plus(functional.gradient(ahead), -1, functional.gradient(behind)).map((value) => value / 2e-5),
  );
  expect(largestSize(plus(found, -1, along))).toBeLessThan(1e-3);
});

test('a uniform equilibrium stays uniform while the mesh moves under it', () => {
  const [energy, space] = energyOn(
    tensorCell({ ...CORNFORD, grid: { cells: [3, 2, 1], spacing: 1e-8 }, run: { duration: 1 } }),
    2,
  );
  const x = space.interpolate(() => uniaxial([0.6, 0, 0.8], energy.section.energy.order));
  const points = space.mesh.points.slice();
  points.set([1.3e-8, 0.8e-8], 2 * 5);
  const request = {
    from: { space, points: space.mesh.points, x },
    time: 0,
    step: 1e-7,
    points,
    rate: x.map(() => 0),
    goal: 1e-12,
  };
  expect(largestSize(plus(takeStep(energy, 0.1, request).x, -1, x))).toBeLessThan(1e-10);
});

test('the cylinder gives one energy along any axis', async () => {
  const energies = [];
  for (const [axis, name] of ['x', 'y', 'z'].entries()) {
    const end = wall({ kind: 'homeotropic' });
    const along = (size) => [0, 1, 2].map((a) => (a === axis ? size : 0));
    const set = {
      'geometry.channel.axis': name,
      'grid.cells': [4, 4, 4],
      boundaries: { [name]: { low: end, high: end } },
      drive: { alignment: { axis: along(1), strength: 0.1 } },
    };
    energies.push((await simulate(withValues(SMALL['cylindrical-mesh'], set))).last.values.energy);
  }
  expect(energies[0] / energies[2]).toBeCloseTo(1, 7);
  expect(energies[1] / energies[2]).toBeCloseTo(1, 7);
});

describe.each(Object.entries(SMALL))('%s', (_, document) => {
  test('a solve that is cancelled between frames resumes bit for bit', async () => {
    const whole = await simulate(document);
    const run = await Run.open(document, context);
    await run.nextFrame();
    let looks = 0;
    const signal = {
      get aborted() {
        return looks++ > 3;
      },
    };
    expect(await run.nextFrame({ signal })).toBeUndefined();
    const point = structuredClone(await run.save());
    expect(point.checkpoint.arrays).not.toEqual(whole.arrays);
    const resumed = await Run.open(document, context, point);
    expect(await drive(resumed)).toBe('finished');
    expect((await resumed.save()).checkpoint.arrays).toEqual(whole.arrays);
  });

  test('a state from another scheme is refused', async () => {
    const other = await Run.open(
      Object.values(SMALL).find((each) => each !== document),
      context,
    );
    await other.nextFrame();
    await expect(Run.open(document, context, await other.save())).rejects.toThrow(
      /scheme: The saved state lies on another mesh/,
    );
  });
});

test.each([
  ['cylindrical-mesh', { 'scheme.maxSweeps': 3 }, /3 sweeps left a residual of .* Raise scheme.maxSweeps/],
  ['adaptive-mesh', { 'scheme.maxIterations': 1 }, /no equilibrium in 1 steps.* Raise scheme.maxIterations/],
  [
    'moving-mesh',
    { material: { deltaEpsilon: 10 }, 'drive.electricField': [1e18, 0, 0] },
    /even in a step of .* Weaken the drive/,
  ],
])('a failed solve on the %s says why, and its last good state can be taken further', async (kind, set, message) => {
  const kept = [];
  const failure = await drive(await Run.open(withValues(SMALL[kind], set), context), {
    onCheckpoint(point) {
      kept.push(point);
    },
  }).catch((error) => error);
  expect(failure).toBeInstanceOf(StepFailure);
  expect(failure.message).toMatch(message);
  expect(await drive(await Run.open(SMALL[kind], context, kept.at(-1)))).toBe('finished');
});

test.each([
  ['cylindrical-mesh', { 'geometry.channel': { kind: 'slab' } }, /geometry.channel: .*round tube/],
  ['cylindrical-mesh', { 'geometry.channel.radius': 30 }, /radius: The tube does not fit/],
  ['cylindrical-mesh', { 'geometry.channel.anchoring.strength': 1 }, /anchoring: .*holds Q fixed/],
  ['cylindrical-mesh', { 'boundaries.z': 'periodic' }, /boundaries.z: .*closed ends/],
  ['cylindrical-mesh', { 'elasticity.l2': 1 }, /elasticity: .*one elastic constant/],
  ['cylindrical-mesh', { 'scheme.surfaceOrder': null }, /landau.a: .*too hot/],
  ['cylindrical-mesh', { 'scheme.radial': 1000, 'scheme.axial': 8000 }, /scheme: This mesh needs/],
  ['adaptive-mesh', { 'grid.cells': [4, 4, 4] }, /grid.cells: .*two-dimensional/],
  ['adaptive-mesh', { 'scheme.spacing': '0.001 nm' }, /scheme.spacing: .*over 200000/],
  ['adaptive-mesh', { 'scheme.wallSpacing': 1e-20 }, /scheme.spacing: .*over 200000/],
  ['adaptive-mesh', { 'scheme.grading': 'x / Lx - 0.5' }, /scheme.grading: It is/],
  ['adaptive-mesh', { 'scheme.cornerRadius': '11 nm' }, /scheme.cornerRadius: /],
  ['adaptive-mesh', { 'scheme.lowestDegree': 5 }, /scheme.highestDegree: /],
  ['adaptive-mesh', { material: { pitch: '1 um' } }, /scheme.outOfPlane: /],
  ['moving-mesh', { dynamics: { kind: 'beris-edwards' } }, /flow: .*has no flow/],
  ['moving-mesh', { 'geometry.obstacles': [{ kind: 'pillar' }] }, /geometry.obstacles: /],
  ['moving-mesh', { 'scheme.columns': 1024, 'scheme.rows': 1024 }, /scheme: This mesh needs/],
  ['moving-mesh', { 'scheme.timeStep': 1e-30 }, /scheme.timeStep: /],
])('the %s refuses %j', (kind, set, message) => {
  expect(() => qTensor.plan(parseScenario(withValues(SMALL[kind], set)), compute)).toThrow(message);
});
