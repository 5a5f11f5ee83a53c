import { isDeepStrictEqual } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { decodeJson, encodeJson } from '../../../main/projects/entries';
import { models } from '../../../shared/models/registry';
import { parseScenario } from '../../../shared/run/parse';
import { type ResumePoint, Run } from '../../../shared/run/run';
import { withValues } from '../../../shared/scenario/document';
import { choicesOf, jsonSchemaOf, schemasAt } from '../../../shared/scenario/json-schema';
import { oneThread, runInMemory, tinyScenario, tinyScenarios } from '../../support/tiny-scenarios';

/** A change that every frame after it must show. */
function changeFor({ model, elasticity, material }) {
  if (model === 'landau-de-gennes') return { 'material.l1': 0.2 };
  if (model === 'variable-order') return { 'material.elastic': 0.8 };
  if (model === 'director-flow') return { 'material.viscosity': 3 };
  if (model === 'nematic-mixture') return { 'material.elasticity': 0.05 };
  if (!elasticity) return { 'material.k11': `${1.2 * Number.parseFloat(material.k11)} pN` };
  return { 'elasticity.l1': typeof elasticity.l1 === 'number' ? 1.2 * elasticity.l1 : '9 pN' };
}

test('the tiny scenarios cover every scheme of every model', () => {
  const covered = tinyScenarios
    .map(({ document }) => parseScenario(document))
    .map((s) => `${s.model} ${s.scheme?.kind}`);
  for (const model of models) {
    const kinds = choicesOf(schemasAt(jsonSchemaOf(model), { scheme: { kind: '?' } }, ['scheme', 'kind']));
    for (const kind of kinds.length > 0 ? kinds : [undefined]) expect(covered).toContain(`${model.id} ${kind}`);
  }
});

describe.each(tinyScenarios)('$name', ({ document }) => {
  const { duration, frames: count } = parseScenario(document).run;
  const interval = duration / count;
  const lasting = (frames, keys = {}) => ({ ...document, run: { duration: frames * interval, frames }, ...keys });
  const set = changeFor(document);
  const changedAt = (frame) => lasting(2, { changes: [{ at: frame * interval, set }] });

  test('resumed at any frame, extended or branched, equals the unbroken run', async () => {
    const unbroken = await runInMemory(changedAt(1));
    expect(unbroken.frames).toHaveLength(3);
    for (const [index, resume] of unbroken.points.entries()) {
      expect((await runInMemory(changedAt(1), { resume })).frames).toEqual(unbroken.frames.slice(index + 1));
    }

    const short = await runInMemory(lasting(1));
    const plain = await runInMemory(lasting(2));
    expect(plain.frames.at(-1).values).not.toEqual(unbroken.frames[2].values);
    const extended = (await runInMemory(lasting(2), { resume: short.points[1] })).frames;
    // On the lattice, the planner gives a very short run shorter steps.
    if (isDeepStrictEqual(short.plan.figures, plain.plan.figures)) expect(extended).toEqual(plain.frames.slice(2));
    else
      expect(extended.map(({ values }) => values.energy / plain.frames[2].values.energy)).toEqual([
        expect.closeTo(1, 2),
      ]);

    // A branch numbers its frames from the one that it takes over.
    const branchAt = (frame) =>
      runInMemory(withValues(lasting(2), set), { resume: { ...plain.points[frame], frame: 0 } });
    expect((await branchAt(1)).frames).toEqual(unbroken.frames.slice(2));
    expect((await branchAt(0)).frames).toEqual((await runInMemory(changedAt(0))).frames.slice(1));
  });
});

/** A clock that leaps makes every piece of work report its progress. */
let now = 1e9;

describe.each([
  ['ericksen-leslie', '20 ms'],
  ['q-tensor-finite-difference', '200 ns'],
  ['q-tensor-particles', '20 us'],
])('the start of %s', (name, relaxFor) => {
  const document = withValues(tinyScenario(name), {
    'initial.minimise': { tolerance: 1e-9, maxIterations: name.endsWith('particles') ? 6 : 120 },
    'initial.relaxFor': relaxFor,
  });

  test('goes on bit for bit from checkpoints in the minimisation and the relaxation', async () => {
    const unbroken = await runInMemory(document);
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100));
    const stages = new Set();
    let resume: ResumePoint | undefined;
    for (let stretch = 0; stretch < 8 && !stages.has('relaxing'); stretch++) {
      const run = await Run.open(document, oneThread(), resume);
      const stop = new AbortController();
      const onProgress = ({ fraction }) => (stretch === 0 || fraction > 0.5) && stop.abort();
      expect(await run.nextFrame({ signal: stop.signal, onProgress })).toBeUndefined();
      const { checkpoint, ...point } = await run.save();
      resume = { ...point, checkpoint: { ...checkpoint, state: decodeJson(encodeJson(checkpoint.state)) } };
      stages.add(checkpoint.state.start.stage);
      run.dispose();
    }
    clock.mockRestore();
    expect([...stages]).toEqual(['minimising', 'relaxing']);
    const resumed = await runInMemory(document, { resume });
    expect(resumed.frames).toEqual(unbroken.frames);
    expect(resumed.plan.warnings).toEqual(unbroken.plan.warnings);
  });
});
