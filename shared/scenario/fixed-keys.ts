import { parsePath } from './document';

/**
 * The ways to alter a run that has begun: an `edit` in the window's panels, a `timed` entry in the scenario's
 * `changes`, and a `branch` from a checkpoint, as `mesogen run --resume` makes under another scenario.
 */
export type Alteration = 'edit' | 'timed' | 'branch';

/** The blocks that are fixed during a run, each with the ways in which it may change even so. */
const FIXED_BLOCKS: ReadonlyMap<string, readonly Alteration[]> = new Map([
  // These make the state that a checkpoint holds.
  ['model', []],
  ['grid', []],
  ['initial', []],
  // These hold for the whole of one run, but a branch is another run.
  ['version', ['branch']],
  ['units', ['branch']],
  ['run', ['branch']],
  ['changes', ['branch']],
  // Solids can move between frames, but someone who drags one in the window is setting up a new run.
  ['geometry', ['branch', 'timed']],
]);

const blockOf = (key: string): string => String(parsePath(key)[0]).toLowerCase();

/** Whether a key, such as `grid.cells[0]`, cannot be altered in that way. */
export function isFixed(key: string, alteration: Alteration): boolean {
  return FIXED_BLOCKS.get(blockOf(key))?.includes(alteration) === false;
}

/** Whether a key only names or describes the scenario, so that no run depends on it. */
export const isLabel = (key: string): boolean => ['name', 'description'].includes(blockOf(key));

/** Whether a key is a constant that only the microscope reads, such as `material.ordinaryIndex`. */
export const isOptical = (key: string): boolean => /^material\.(extra)?ordinary(Index|Cauchy[BC])$/.test(key);
