import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli';

const read = (name) => readFileSync(ROOT + name, 'utf8');
const commandsIn = (name) =>
  [...read(name).matchAll(/^```\w*\n(.*?)^```/gms)].flatMap(
    ([, block]) => block.match(/^(mesogen|np[mx]|node) .*/gm) ?? [],
  );

test("the README's two commands hold nothing that any shell treats specially, and CI runs the second", () => {
  const commands = commandsIn('README.md');
  expect(commands).toHaveLength(2);
  for (const command of commands) expect(command).toMatch(/^node scripts\/\w+\.mjs[ \w-]*$/);
  expect(read('.ci/run')).toContain(`\nexec ${commands[1]}\n`);
});

test('no command in the manual has a comment, a chain or a continued line, which only some shells take', () => {
  const pages = readdirSync(`${ROOT}docs`).filter((name) => name.endsWith('.md'));
  const commands = pages.flatMap((name) => commandsIn(`docs/${name}`));
  expect(commands.length).toBeGreaterThan(20);
  expect(commands.filter((command) => /(^|\s)#|&&|\\$/.test(command))).toEqual([]);
});

test('a checkout has the same line endings on every system', () => {
  expect(read('.gitattributes')).toMatch(/^\* text=auto eol=lf$/m);
});
