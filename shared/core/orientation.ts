import type { Neighbours } from './neighbours';

/** Unit vectors, interleaved, and zero in solids. */
export type Directors = Float32Array | Float64Array;

export function isFluid(n: Directors, cell: number): boolean {
  return n[3 * cell] !== 0 || n[3 * cell + 1] !== 0 || n[3 * cell + 2] !== 0;
}

export function dotCells(n: Directors, a: number, b: number): number {
  return n[3 * a] * n[3 * b] + n[3 * a + 1] * n[3 * b + 1] + n[3 * a + 2] * n[3 * b + 2];
}

const GRADES = 16;
const TAKEN = 255;

/**
 * Turns a director field, whose signs mean nothing, into a vector field that is as smooth as it can be. Cells are taken
 * smoothest first and follow the vote of their neighbours, so the signs flow round a point defect and never through it.
 */
export class Orienter {
  private work?: { oriented: Float32Array; grades: Uint8Array; links: Int32Array };

  constructor(private readonly neighbours: Neighbours) {}

  /** The field itself if no neighbours oppose each other; otherwise a copy that the next call overwrites. */
  orient(n: Directors): Directors {
    if (this.isOriented(n)) return n;
    const count = n.length / 3;
    this.work ??= { oriented: new Float32Array(n.length), grades: new Uint8Array(count), links: new Int32Array(count) };
    const { oriented, grades, links } = this.work;
    this.grade(n, grades);
    oriented.fill(0);
    for (const limit of [0, GRADES]) {
      for (let seed = 0; seed < count; seed++) if (grades[seed] <= limit) this.flood(n, seed, oriented, grades, links);
    }
    return oriented;
  }

  private isOriented(n: Directors): boolean {
    const { neighbours } = this;
    for (let cell = 0, count = n.length / 3; cell < count; cell++) {
      const x = n[3 * cell];
      const y = n[3 * cell + 1];
      const z = n[3 * cell + 2];
      for (let direction = 0; direction < 6; direction += 2) {
        const next = 3 * neighbours.of(cell, direction);
        if (next >= 0 && x * n[next] + y * n[next + 1] + z * n[next + 2] < 0) return false;
      }
    }
    return true;
  }

  /** From 0 where a cell is parallel to all its neighbours to GRADES − 1 where it lies across one. */
  private grade(n: Directors, grades: Uint8Array): void {
    for (let cell = 0; cell < grades.length; cell++) grades[cell] = isFluid(n, cell) ? 0 : TAKEN;
    for (let cell = 0; cell < grades.length; cell++) {
      for (let direction = 0; direction < 6 && grades[cell] !== TAKEN; direction += 2) {
        const next = this.neighbours.of(cell, direction);
        if (next < 0 || grades[next] === TAKEN) continue;
        const grade = ((1 - Math.abs(dotCells(n, cell, next))) * (GRADES - 0.01)) | 0;
        if (grade > grades[cell]) grades[cell] = grade;
        if (grade > grades[next]) grades[next] = grade;
      }
    }
  }

  /** `links` chains the waiting cells into one stack for each grade. */
  private flood(n: Directors, seed: number, oriented: Float32Array, grades: Uint8Array, links: Int32Array): void {
    const tops = new Int32Array(GRADES).fill(-1);
    tops[0] = seed;
    links[seed] = -1;
    grades[seed] = TAKEN;
    for (let best = 0; best < GRADES; ) {
      const cell = tops[best];
      if (cell < 0) {
        best++;
        continue;
      }
      tops[best] = links[cell];
      const x = n[3 * cell];
      const y = n[3 * cell + 1];
      const z = n[3 * cell + 2];
      let vote = 0;
      for (let direction = 0; direction < 6; direction++) {
        const next = this.neighbours.of(cell, direction);
        if (next < 0) continue;
        const grade = grades[next];
        if (grade === TAKEN) {
          vote += x * oriented[3 * next] + y * oriented[3 * next + 1] + z * oriented[3 * next + 2];
        } else {
          links[next] = tops[grade];
          tops[grade] = next;
          grades[next] = TAKEN;
          if (grade < best) best = grade;
        }
      }
      const sign = (vote || z || y || x) < 0 ? -1 : 1;
      oriented[3 * cell] = sign * x;
      oriented[3 * cell + 1] = sign * y;
      oriented[3 * cell + 2] = sign * z;
    }
  }
}
