import { expect, test } from 'vitest';
import { InputError, openProject, parseScenario, RunError, runScenario } from '../../main/library';
import { scratch } from '../support/cli';
import { toyScenario } from '../support/toy-model';

const at = scratch();

test('a run is stopped, resumed and read back through the library', async () => {
  const stop = new AbortController();
  const scenario = parseScenario(JSON.stringify(toyScenario({ Rate: 2 })));
  const options = { out: at('run'), set: { size: 2 }, resume: true };
  const onProgress = ({ time }) => time > 0.5 && stop.abort(new Error('Enough'));
  await expect(runScenario(scenario, { ...options, signal: stop.signal, onProgress })).rejects.toThrow('Enough');
  expect(await runScenario(scenario, options)).toMatchObject({ first: expect.closeTo(1.02 ** 100, 10), seen: 11 });
  const project = await openProject(at('run'));
  expect(project.runs).toMatchObject([{ status: 'finished', frameCount: 11 }]);
  const [series, last] = [await project.runs[0].series(), await project.runs[0].frame(-1)];
  expect([series[0], last.fields.amount.data[0]]).toEqual([{ time: 0, first: 1 }, series[10].first]);
  await project.close();
});

test('bad input and a failed run are told apart', async () => {
  expect(() => parseScenario('{ "version": 1, "model": "toy",\n "run": { "duration": "1 m" } }')).toThrow(
    /run.duration \(line 2\)/,
  );
  await expect(runScenario(toyScenario(), { out: at('no'), backend: 'gpus' })).rejects.toThrow(/Did you mean "gpu"/);
  await expect(runScenario(toyScenario())).rejects.toThrow(InputError);
  await expect(runScenario(toyScenario({ rate: 1e300 }), { out: at('diverged') })).rejects.toThrow(RunError);
});
