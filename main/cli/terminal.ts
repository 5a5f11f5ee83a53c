import { formatProblem, type Problem } from '../../shared/core/errors';
import { formatDuration } from '../../shared/core/numbers';

/** Text from a file must not be able to move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');

let barShown = false;

/** Writes a line to stderr, where all but the result goes. */
export function note(text: string): void {
  process.stderr.write(`${barShown ? '\r\x1b[K' : ''}${printable(text)}\n`);
  barShown = false;
}

export const warn = (problem: Problem): void => note(`Warning: ${formatProblem(problem)}`);

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);

export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '));
  return lines.map((line) => indent + line.trimEnd()).join('\n');
}

/** One line that rewrites itself on a terminal. In a log it is a new line for each tenth, or each minute. */
export class ProgressBar {
  private start?: { readonly stage: string; readonly clock: number; readonly fraction: number };
  private shown = { clock: -Infinity, fraction: -1 };

  update(stage: string, fraction: number, detail = ''): void {
    const clock = performance.now() / 1000;
    if (this.start?.stage !== stage) {
      this.start = { stage, clock, fraction };
      this.shown = { clock: -Infinity, fraction: -1 };
    }
    const { isTTY, columns } = process.stderr;
    const waited = clock - this.shown.clock;
    const due = isTTY ? waited > 0.1 : waited > 60 || (waited > 1 && fraction >= this.shown.fraction + 0.1);
    if (!due && (fraction < 1 || this.shown.fraction >= 1)) return;
    this.shown = { clock, fraction };
    const rate = (fraction - this.start.fraction) / (clock - this.start.clock);
    const eta = rate > 0 && fraction < 1 ? `ETA ${formatDuration((1 - fraction) / rate)}` : '';
    const filled = Math.round(24 * Math.max(0, Math.min(1, fraction || 0)));
    const bar = '█'.repeat(filled) + '░'.repeat(24 - filled);
    const line = [stage, bar, `${Math.floor(100 * fraction + 1e-6)}%`.padStart(4), detail, eta]
      .filter(Boolean)
      .join('  ');
    if (isTTY) process.stderr.write(`\r\x1b[K${printable(line).slice(0, (columns || 80) - 1)}`);
    else note(line);
    barShown = isTTY === true;
  }

  clear(): void {
    if (barShown) process.stderr.write('\r\x1b[K');
    barShown = false;
  }
}
