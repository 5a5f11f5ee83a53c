import { existsSync, writeFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { addFit } from '../../../main/cli/fit';
import { note, printJson } from '../../../main/cli/terminal';
import { parseScenario } from '../../../shared/run/parse';
import { readJson, scratch, writeJson } from '../../support/cli';
import { decay, decayTable } from '../../support/fits';

vi.mock('../../../main/cli/terminal', async (original) => ({
  ...(await original()),
  note: vi.fn(),
  warn: vi.fn(),
  printJson: vi.fn(),
}));

const at = scratch();

async function fit(...words) {
  const program = new Command();
  addFit(program);
  await program.parseAsync(['fit', ...words, '--json', '--threads', '1', '--backend', 'cpu'], { from: 'user' });
  return printJson.mock.lastCall[0];
}

test('a fit to the closed form is stopped, resumed from its folder, and never replaced by another', async () => {
  writeJson(at('decay.json'), decay);
  writeFileSync(at('decay.csv'), decayTable(9e-12));
  const words = [at('decay.json'), '--data', at('decay.csv'), '--output', 'probe1DirectorZ', '--out', at('fit')];
  const others = process.listeners('SIGHUP');
  note.mockImplementation((text) => {
    if (text.startsWith('Step 1:')) process.listeners('SIGHUP').find((one) => !others.includes(one))('SIGHUP');
  });
  await expect(fit(...words, '--adjust', 'material.k11=4 pN')).rejects.toThrow(/stopped after 4 runs.*mesogen fit/);

  const { status, parameters, files } = await fit(at('fit'));
  expect(status).toBe('converged');
  expect(Math.abs(parameters[0].value / 9e-12 - 1)).toBeLessThan(0.01);
  expect(files.filter(existsSync)).toHaveLength(5);
  expect(parseScenario(readJson(at('fit/fit-scenario.json'))).material.k11 / parameters[0].value).toBeCloseTo(1, 4);
  await expect(fit(...words, '--adjust', 'material.k33')).rejects.toThrow(/holds another fit/);
});
