// Installs what the tests need, then lints, type-checks, builds and tests: node scripts/test.mjs [--without-tools]
import { existsSync, readFileSync } from 'node:fs';
import { npm, runOrExit } from './npm.mjs';

const words = process.argv.slice(2);
if (words.some((word) => word !== '--without-tools')) {
  console.error(
    `${words.join(' ')}: The only option is --without-tools. To run some of the tests, use npx vitest run.`,
  );
  process.exit(2);
}

// Ubuntu's Chromium is a snap, whose software GPU other programs cannot load.
const onDebian = existsSync('/etc/debian_version') && !/ubuntu/i.test(readFileSync('/etc/os-release', 'utf8'));
const withTools = onDebian && words.length === 0;

if (withTools) runOrExit('bash', ['scripts/install-debian-tools.sh']);
else console.error("Leaving out the tests that need Debian's Chromium, FFmpeg, VTK or Slurm.");
npm('ci');
npm('test', { env: { ...process.env, MESOGEN_TEST_TOOLS: withTools ? 'debian' : 'none' } });
