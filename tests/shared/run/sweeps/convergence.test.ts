import { expect, test } from 'vitest';
import { modelOf } from '../../../../shared/models/registry';
import { parseScenario } from '../../../../shared/run/parse';
import { convergenceReport, estimateError, planConvergence } from '../../../../shared/run/sweeps/convergence';
import { runSweep } from '../../../../shared/run/sweeps/run-sweep';
import { examples } from '../../../../shared/scenario/examples';
import { contextFor, headline } from '../../../support/director-cells';

const levels = (factors, valueAt) => factors.map((factor) => ({ factor, value: valueAt(1 / factor) }));

test.each([1, 2, 3.3])('three levels of an error of order %f give that order and that error', (order) => {
  for (const factors of [
    [1, 1.5, 2],
    [1, 2, 3],
    [1, 2, 4],
  ]) {
    const estimate = estimateError(
      levels(factors, (h) => 7 - 0.3 * h ** order),
      2,
    );
    expect(estimate.order).toBeCloseTo(order, 6);
    expect(estimate.error).toBeCloseTo(-0.3, 6);
  }
});

test('levels that do not approach a limit give no order, and an error no smaller than their spread', () => {
  const estimate = estimateError(
    [1, 1.4, 1.01].map((value, at) => ({ factor: at + 1, value })),
    2,
  );
  expect(estimate.order).toBeUndefined();
  expect(Math.abs(estimate.error)).toBeGreaterThan(0.4);
});

test.each([true, false])('refinement keeps the box and divides the step exactly, with flow %s', (flow) => {
  const plans = planConvergence({ ...headline, flow }, 3).points.map(({ document }) => {
    const scenario = parseScenario(document);
    return modelOf(scenario).plan(scenario, contextFor().compute);
  });
  const steps = plans.map(({ figures }) => figures.find(({ name }) => name === 'directorStep').value);
  expect(steps.slice(0, 3).map((step) => steps[0] / step)).toEqual([1, 2, 4]);
  expect(plans.map(({ grid }) => grid.cells[2])).toEqual([16, 16, 16, 24, 32]);
  for (const { grid } of plans) expect(grid.cells[0] * grid.spacing).toBeCloseTo(40e-6, 15);
});

test("the error reported for a Poiseuille flow's mean speed is its distance from the closed form", async () => {
  const viscosity = 0.1;
  const material = { ...headline.material, pitch: null, alpha4: 2 * viscosity };
  // With the director along the vorticity the liquid is Newtonian, of viscosity α4/2.
  const scenario = {
    ...headline,
    material,
    grid: { cells: [1, 1, 6], spacing: '1 um' },
    drive: { bodyForce: [1e5, 0, 0] },
    initial: { director: [0, 1, 0] },
    run: { duration: '20 ms', frames: 1 },
  };
  const study = planConvergence(scenario, 3);
  const results = await runSweep(study, contextFor({ precision: 'f64', threads: 1 }));
  const { value, grid, step } = convergenceReport(study, results).find(({ name }) => name === 'meanVelocityX');
  const trueError = value - (1e5 * 6e-6 ** 2) / (12 * viscosity);
  expect(grid.order).toBeCloseTo(2, 2);
  expect(grid.error / trueError).toBeCloseTo(1, 2);
  expect(Math.abs(step.error / trueError)).toBeLessThan(0.01);
  expect(convergenceReport(study, results.with(4, undefined))[0].error).toBeUndefined();
});

const example = (name) => examples.find(({ id }) => id === name).document;

test('a flat problem in reduced units stays flat, so that its energies can be compared', async () => {
  const study = planConvergence({ ...example('square-well'), run: { duration: 0.05, frames: 1 } });
  expect(study.points[2].document.grid.cells).toEqual([36, 36, 1]);
  const results = await runSweep(study, contextFor());
  const { value, grid } = convergenceReport(study, results).find(({ name }) => name === 'meanOrder');
  const energies = results.map(({ outputs }) => outputs.find(({ name }) => name === 'energy').value);
  expect(Math.abs(grid.error / value)).toBeLessThan(0.05);
  expect(energies[2] / energies[0]).toBeCloseTo(1, 0);
});

test("a scheme's own step is shortened where the finer grid needs it", () => {
  const finer = parseScenario(planConvergence(example('nematic-droplet')).points[2].document);
  expect(modelOf(finer).plan(finer, contextFor().compute).grid.cells[0]).toBeGreaterThan(
    example('nematic-droplet').grid.cells[0],
  );
  expect(finer.scheme.timeStep).toBeLessThan(parseScenario(example('nematic-droplet')).scheme.timeStep);
});

test('a flat Q-tensor box keeps its volume, and so the energy of a uniform state', async () => {
  const { grid, initial: _, ...rest } = example('nematic-droplet');
  const study = planConvergence({ ...rest, grid: { ...grid, cells: [4, 4, 1] }, run: { duration: 0, frames: 1 } });
  const results = await runSweep(study, contextFor({ precision: 'f64' }));
  const { value, error } = convergenceReport(study, results).find(({ name }) => name === 'energy');
  expect(error / Math.abs(value)).toBeLessThan(1e-9);
});
