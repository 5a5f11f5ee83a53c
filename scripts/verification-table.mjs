// Rewrites the table in docs/verification.md: node scripts/verification-table.mjs FILE..., each from `mesogen verify --json`.
import { readFileSync, writeFileSync } from 'node:fs';

const page = new URL('../docs/verification.md', import.meta.url);
const HEADING = '## Results\n';
const SOURCES = { paper: 'P', 'closed form': 'C', 'independent computation': 'I' };

function short(value, digits) {
  if (typeof value !== 'number') return 'none';
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function row({ case: name, quantity, measured, expected, tolerance, source, passed, knownDifference }, at, all) {
  const reference = tolerance === 0 ? short(expected, 7) : `${short(expected, 7)} ± ${short(tolerance, 2)}`;
  const value = short(measured, expected === 0 ? 2 : 6);
  const cells = [
    all[at - 1]?.case === name ? '' : `\`${name}\``,
    quantity.replaceAll('|', '\\|'),
    passed ? value : `**${value} (${knownDifference ? `known difference: ${knownDifference}` : 'fails'})**`,
    reference,
    SOURCES[source],
  ];
  return `| ${cells.join(' | ')} |\n`;
}

const results = process.argv.slice(2).flatMap((file) => JSON.parse(readFileSync(file, 'utf8')));
results.sort((a, b) => a.case.localeCompare(b.case));
const [introduction] = readFileSync(page, 'utf8').split(HEADING);
const count = `${results.filter(({ passed }) => passed).length} of ${results.length} checks pass.`;
const header = '| Case | Quantity | Measured | Expected | Source |\n|---|---|---|---|---|\n';
writeFileSync(page, `${introduction}${HEADING}\n${count}\n\n${header}${results.map(row).join('')}`);
