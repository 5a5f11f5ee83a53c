import { cellCount, type Grid } from './grid';

/** Steps between face neighbours. Directions 0 to 5 are +x, −x, +y, −y, +z and −z. */
export class Neighbours {
  /** Bit d is set where a step in direction d leaves the box. */
  private readonly edges: Uint8Array;
  private readonly steps: Int32Array;
  private readonly wraps: Int32Array;
  private readonly open: number;

  constructor(grid: Grid) {
    const [nx, ny, nz] = grid.cells;
    this.steps = Int32Array.of(1, -1, nx, -nx, nx * ny, -nx * ny);
    this.wraps = this.steps.map((step, direction) => step * (1 - grid.cells[direction >> 1]));
    this.open = (grid.periodic[0] ? 3 : 0) | (grid.periodic[1] ? 12 : 0) | (grid.periodic[2] ? 48 : 0);
    this.edges = new Uint8Array(cellCount(grid));
    const ends = (index: number, count: number): number => (index === count - 1 ? 1 : 0) | (index === 0 ? 2 : 0);
    for (let k = 0, cell = 0; k < nz; k++) {
      for (let j = 0; j < ny; j++) {
        const row = (ends(j, ny) << 2) | (ends(k, nz) << 4);
        for (let i = 0; i < nx; i++) this.edges[cell++] = row | ends(i, nx);
      }
    }
  }

  leavesBox(cell: number, direction: number): boolean {
    return (this.edges[cell] & (1 << direction)) !== 0;
  }

  /** The next cell, across periodic faces, or −1 beyond any other face. */
  of(cell: number, direction: number): number {
    const bit = 1 << direction;
    if ((this.edges[cell] & bit) === 0) return cell + this.steps[direction];
    return this.open & bit ? cell + this.wraps[direction] : -1;
  }
}
