import { expect, test } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { InputError } from '../../../shared/core/errors';
import { seededRandom } from '../../../shared/numerics/random';
import { parseScenario } from '../../../shared/run/parse';
import { simulateOn } from '../../../verification/simulate';
import { randomScenario } from '../../support/random-scenarios';

/** The long form is: MESOGEN_SCENARIOS=200 npx vitest run random-scenarios */
const COUNT = Number(process.env.MESOGEN_SCENARIOS ?? 12);
const simulate = simulateOn(nodePlatform, { backend: 'cpu', precision: 'f32', threads: 1 });

test('random valid scenarios run to finite results, or are refused with a place and a reason', async () => {
  const [refusals, faults] = [[], []];
  // The last two have an outlet and no wall.
  for (const seed of new Set([...Array.from({ length: COUNT }, (_, at) => at + 1), 133, 178])) {
    const document = randomScenario(seededRandom(seed));
    parseScenario(document);
    try {
      const { last, analyses } = await simulate(document);
      const numbers = [
        ...Object.values(last.fields).flatMap(({ data }) => [...data]),
        ...Object.values(analyses[2].values),
      ];
      if (!numbers.every(Number.isFinite)) faults.push(`${seed}: a result is not finite`);
    } catch (error) {
      const explained = error instanceof InputError && /^\S+: .+\. .+\.$/.test(error.message.split('\n')[0]);
      (explained ? refusals : faults).push(`${seed}: ${error.message}`);
    }
  }
  if (process.env.MESOGEN_SCENARIOS) console.log(`${refusals.length} of ${COUNT} refused:\n${refusals.join('\n')}`);
  expect(faults).toEqual([]);
  expect(refusals.length).toBeLessThan(COUNT / 2);
}, 1_800_000);
