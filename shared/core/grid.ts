import type { Vec3 } from './vector';

/** A box of cubic cells. Cell (i, j, k) is centred at (i + ½, j + ½, k + ½)·spacing, and x runs fastest in arrays. */
export interface Grid {
  readonly cells: Vec3;
  /** Metres, or the model's unit of length where the scenario has reduced units. */
  readonly spacing: number;
  readonly periodic: readonly [boolean, boolean, boolean];
}

export const cellCount = ({ cells }: Pick<Grid, 'cells'>): number => cells[0] * cells[1] * cells[2];

export function cellIndex({ cells }: Pick<Grid, 'cells'>, i: number, j: number, k: number): number {
  return i + cells[0] * (j + cells[1] * k);
}

export function cellCentre({ spacing }: Pick<Grid, 'spacing'>, i: number, j: number, k: number): Vec3 {
  return [(i + 0.5) * spacing, (j + 0.5) * spacing, (k + 0.5) * spacing];
}

export function forEachCell(
  { cells }: Pick<Grid, 'cells'>,
  visit: (cell: number, i: number, j: number, k: number) => void,
): void {
  let cell = 0;
  for (let k = 0; k < cells[2]; k++) {
    for (let j = 0; j < cells[1]; j++) {
      for (let i = 0; i < cells[0]; i++) visit(cell++, i, j, k);
    }
  }
}
