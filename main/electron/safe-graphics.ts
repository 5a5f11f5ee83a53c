import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Decides whether a start draws in software, from two empty files that outlast a crash. One lies there from each start
 * until its window has drawn. The other keeps safe graphics on, so that good and blank starts do not alternate.
 */
export class SafeGraphics {
  readonly lastStartNeverDrew: boolean;
  /** Whether this start uses safe graphics. */
  readonly active: boolean;
  private readonly undrawnMark: string;
  private readonly keptMark: string;

  constructor(
    private readonly folder: string,
    argv: readonly string[],
  ) {
    this.undrawnMark = join(folder, 'not-yet-drawn');
    this.keptMark = join(folder, 'safe-graphics');
    this.lastStartNeverDrew = existsSync(this.undrawnMark);
    this.active = this.lastStartNeverDrew || this.kept || argv.includes('--safe-graphics');
  }

  /** Whether later starts use safe graphics. */
  get kept(): boolean {
    return existsSync(this.keptMark);
  }

  keep(kept: boolean): void {
    this.mark(this.keptMark, kept);
  }

  noteStart(): void {
    if (this.lastStartNeverDrew) this.keep(true);
    this.mark(this.undrawnMark, true);
  }

  noteDrawn(): void {
    this.mark(this.undrawnMark, false);
  }

  private mark(path: string, present: boolean): void {
    try {
      mkdirSync(this.folder, { recursive: true });
      if (present) writeFileSync(path, '');
      else rmSync(path, { force: true });
    } catch {
      // A folder that cannot be written is reported when the services start.
    }
  }
}
