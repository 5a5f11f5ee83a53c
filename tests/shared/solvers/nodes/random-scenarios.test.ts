import { expect, test } from 'vitest';
import { InputError, RunError } from '../../../../shared/core/errors';
import { seededRandom } from '../../../../shared/numerics/random';
import { simulate } from '../../../support/documents';

function scenarioOf(model, random) {
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const cells = [pick(1, 2, 5, 6), pick(1, 3, 6), pick(1, 1, 2, 4)];
  const faces = (...kinds) => ({
    ...Object.fromEntries(
      ['x', 'y'].map((axis) => [axis, pick('periodic', { low: pick(...kinds), high: pick(...kinds) })]),
    ),
    z: cells[2] === 1 ? 'periodic' : pick('periodic', { low: pick(...kinds), high: pick(...kinds) }),
  });
  const director = ['sin(5 * y) + 0.1', pick(0, 'x - 0.25', 1), 0];
  const held = faces({ kind: 'free' }, { kind: 'fixed' });
  const sliding = { kind: 'wall', velocity: [1, 1, 0] };
  const timeStep = pick(1e-4, 1e-2, 1);
  const own = {
    'landau-de-gennes': () => ({
      geometry: pick({}, {}, { droplet: { anchoring: { kind: pick('radial', 'radial-any-order') } } }),
      material: {
        bulk: { kind: pick('quartic', 'quartic', 'bingham', 'quasi-entropy') },
        l1: pick(0, 0.01, 1),
        l2: pick(0, 0, 2),
      },
      boundaries: held,
      initial: pick({ kind: 'random' }, { kind: 'uniaxial', director, order: pick(0, -0.4, 0.99) }),
      scheme: {
        kind: pick('convex-splitting', 'convex-splitting', 'quadratised', 'linear-coupled', 'linear-stabilised'),
        timeStep,
      },
      numerics: { stencil: pick('links', 'cells') },
    }),
    'variable-order': () => ({
      geometry: {
        obstacles: pick(
          [],
          [{ kind: 'sphere', radius: pick(0.1, 5), anchoring: { kind: pick('homeotropic', 'fixed') } }],
        ),
      },
      material: { director: pick('vector', 'line'), potential: { kind: pick('none', 'double-well') } },
      boundaries: held,
      initial: { director, order: pick(0, -0.3, 0.7) },
      scheme: pick({ kind: 'alternating', timeStep }, { kind: 'local-sweeps', timeStep, warmUp: 0 }),
      numerics: { weights: pick('ends', 'elements') },
    }),
    'director-flow': () => ({
      flow: pick(true, true, false),
      material: { coreSize: pick(0, 0.1), shape: pick(undefined, 1), viscosity: pick(1, 0.01) },
      boundaries: faces({ kind: 'wall' }, { kind: 'wall' }, sliding, { kind: 'wall', anchoring: { kind: 'fixed' } }),
      initial: { director, velocity: ['y', 0, 0] },
      scheme: { kind: pick('conserving', 'linear', 'bdf2', 'angle'), timeStep },
      numerics: { maxIterations: 300 },
    }),
    'nematic-mixture': () => ({
      flow: pick(true, true, false),
      material: {
        interfaceWidth: 0.1,
        elasticity: pick(0, 1),
        planarAnchoring: pick(0, 20),
        shape: pick(undefined, 1.2),
      },
      boundaries: faces({ kind: 'wall' }, { kind: 'wall' }, sliding),
      initial: { director, drops: [{ radius: pick(0.15, 3) }] },
      scheme: { kind: 'decoupled', timeStep: timeStep / 100 },
      numerics: { maxIterations: 300 },
    }),
  }[model]();
  return {
    version: 1,
    model,
    grid: { cells, spacing: 0.1 },
    ...own,
    run: { duration: 3 * own.scheme.timeStep, frames: 1 },
  };
}

test.each(['landau-de-gennes', 'variable-order', 'director-flow', 'nematic-mixture'])(
  'seeded random scenarios of %s, down to one cell, give finite results or a reason',
  async (model) => {
    const random = seededRandom(11);
    let finished = 0;
    for (let draw = 0; draw < 50; draw++) {
      const scenario = scenarioOf(model, random);
      try {
        const { last, analyses } = await simulate(scenario);
        const numbers = [
          ...Object.values(analyses.at(-1).values),
          ...Object.values(last.fields).flatMap(({ data }) => [...data]),
        ];
        expect(numbers.every(Number.isFinite), JSON.stringify(scenario)).toBe(true);
        finished++;
      } catch (error) {
        if (!(error instanceof InputError || error instanceof RunError)) throw error;
      }
    }
    expect(finished).toBeGreaterThan(15);
  },
);
