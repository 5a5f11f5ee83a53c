import { expect, test } from 'vitest';
import { openProgram } from '../../../../shared/compute/open';
import { StepFailure } from '../../../../shared/core/errors';
import { seededRandom } from '../../../../shared/numerics/random';
import { Run } from '../../../../shared/run/run';
import { cornerAfter } from '../../../../shared/scenario/waveform';
import { chebyshevStages, chebyshevSweeps, stableRange } from '../../../../shared/solvers/lattice/long/chebyshev';
import { relativeError } from '../../../../verification/helpers';
import release from '../../../../verification/inputs/time/release-5cb.json';
import { contextFor, finalFrame, open } from '../../../support/director-cells';

/** What a step does to y′ = z y. */
function amplification(stages, z) {
  let [earlier, latest] = [1, 1];
  for (const { mu, nu, rate, firstRate } of chebyshevStages(stages)) {
    [earlier, latest] = [latest, 1 + mu * (latest - 1) + nu * (earlier - 1) + z * (rate * latest + firstRate)];
  }
  return latest;
}

test.each([2, 3, 7, 32])('%i stages are of second order, and stable over their whole range', (stages) => {
  const errorAt = (z) => amplification(stages, z) - Math.exp(z);
  expect(Math.log2(errorAt(-0.02) / errorAt(-0.01))).toBeCloseTo(3, 1);
  for (let share = 0.001; share <= 1; share += 0.001) {
    expect(Math.abs(amplification(stages, -share * stableRange(stages)))).toBeLessThan(1);
  }
  expect(chebyshevStages(stages).at(-1).to).toBeCloseTo(1, 12);
});

test("the potential's sweeps leave no more of any wave than they were asked to", () => {
  for (let eigenvalue = 0.04; eigenvalue <= 30; eigenvalue *= 1.1) {
    let [before, error] = [1, 1];
    for (const { step, momentum } of chebyshevSweeps(0.04, 30, 0.3)) {
      [before, error] = [error, error - step * eigenvalue * error + momentum * (error - before)];
    }
    expect(Math.abs(error)).toBeLessThanOrEqual(0.3);
  }
});

test('every edge of a square wave is a corner', () => {
  const wave = { kind: 'square', start: 1, frequency: 2, duty: 0.25, low: 0 };
  expect([0, 1, 1.125, 1.3, 1.5].map((time) => cornerAfter(wave, time))).toEqual([1, 1.125, 1.5, 1.5, 1.625]);
});

test('both backends total a channel and solve on a coarse grid alike', async () => {
  const grid = { cells: [37, 11, 6], spacing: 1, periodic: [true, false, false] };
  const random = seededRandom(3);
  const data = Float32Array.from({ length: 37 * 11 * 6 }, random);
  const axes = [
    { intervals: 4, nodes: 4 },
    { intervals: 2, nodes: 3 },
    { intervals: 1, nodes: 1 },
  ];
  const solve = { axes, matrix: Float64Array.from({ length: 144 }, random), from: 0, to: 1 };
  const results = [];
  for (const backend of ['cpu', 'gpu']) {
    const { platform, compute } = contextFor({ backend });
    const program = await openProgram(platform, compute, { grid, channels: 2, source: '', kernels: [] });
    program.write({ channel: 0, components: 1 }, data);
    program.solveCoarse(solve);
    const [total] = await program.totals([0]);
    expect(total.sum / data.reduce((sum, value) => sum + value)).toBeCloseTo(1, 5);
    expect(total.greatest).toBe(Math.max(...data));
    results.push(await program.read({ channel: 1, components: 1 }));
    program.dispose();
  }
  expect(relativeError(results[1], results[0])).toBeLessThan(1e-5);
});

const short = { ...release, run: { duration: 0.004, frames: 2 } };

/** Spoils the director before each of these calls for totals, as a step that blew up would. */
function spoil({ engine: { program, fields } }, spoils) {
  const totals = program.totals.bind(program);
  let calls = 0;
  program.totals = (channels) => {
    if (spoils(++calls)) program.write(fields.director, new Float32Array(48).fill(Number.NaN));
    return totals(channels);
  };
}

test('a step that fails is retried from the last good state, and the run ends within its tolerance', async () => {
  const simulation = await open(short);
  await simulation.start();
  await simulation.advanceTo(0.002);
  spoil(simulation, (call) => call === 3);
  await simulation.advanceTo(0.004);
  const { fields } = await simulation.readFrame();
  const exact = await finalFrame({ ...short, numerics: { stepRefinement: 5 } });
  expect(simulation.steps.retries).toBe(1);
  expect(relativeError(fields.velocity.data, exact.fields.velocity.data)).toBeLessThan(3e-3);
});

test('a run that fails however short its steps says when, and leaves the last good state', async () => {
  const simulation = await open(short);
  await simulation.start();
  await simulation.advanceTo(0.002);
  const good = await simulation.readFrame();
  spoil(simulation, () => true);
  await expect(simulation.advanceTo(0.004)).rejects.toThrow(StepFailure);
  expect(simulation.time).toBe(0.002);
  expect((await simulation.readFrame()).fields.director).toEqual(good.fields.director);
});

test('the controller reads a step only once two later ones are queued, so a GPU never waits for it', async () => {
  const run = await Run.open({ ...short, run: { duration: 0.004, frames: 1 } }, contextFor());
  await run.nextFrame();
  const { program } = run.simulation.engine;
  const totals = program.totals.bind(program);
  const leads = [];
  let queued = 0;
  program.totals = (channels) => {
    const [own, result] = [++queued, totals(channels)];
    // biome-ignore lint/suspicious/noThenProperty: only a thenable can tell when it is awaited
    return { catch() {}, then: (...handlers) => leads.push(queued - own) && result.then(...handlers) };
  };
  await run.nextFrame();
  // The last three are read at the frame, which waits for the device in any case.
  expect(new Set(leads.slice(0, queued - 3))).toEqual(new Set([2]));
});
