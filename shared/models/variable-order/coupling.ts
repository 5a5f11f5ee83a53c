// The term s²|∇n|², which ties the order to the director. It is a sum over links of weight(s) × gap(n).
import { addConsistentMass, addToLinks, type Mesh } from '../../solvers/nodes/mesh';
import type { Scene } from './scene';

/** n_i·n_j for each link. */
export function linkCosines({ size, width, neighbour }: Mesh, n: Float64Array, out: Float64Array): void {
  for (let i = 0, slot = 0; i < size; i++) {
    for (const end = slot + width; slot < end; slot++) {
      const j = neighbour[slot];
      out[slot] = n[i] * n[j] + n[size + i] * n[size + j] + n[2 * size + i] * n[2 * size + j];
    }
  }
}

/** |n_i − n_j|², or for lines |n_i n_i − n_j n_j|², from the cosine. */
export const gapOf = (cosine: number, headless: boolean): number => 2 - 2 * (headless ? cosine * cosine : cosine);

/** s² times the stiffness, for each link. */
export function linkWeights({ scenario }: Scene, mesh: Mesh, s: Float64Array, out: Float64Array): void {
  const { size, width, neighbour, stiffness, lattice, corners } = mesh;
  if (scenario.numerics.weights === 'ends') {
    for (let i = 0, slot = 0; i < size; i++) {
      for (const end = slot + width; slot < end; slot++) {
        out[slot] = 0.5 * stiffness[slot] * (s[i] * s[i] + s[neighbour[slot]] * s[neighbour[slot]]);
      }
    }
    return;
  }
  const dimensions = lattice.axes.length;
  const unit =
    lattice.cellVolume / lattice.simplices.length / lattice.grid.spacing ** 2 / (dimensions + 1) / (dimensions + 2);
  out.fill(0);
  for (let first = 0; first < corners.length; first += 1 << dimensions) {
    for (const simplex of lattice.simplices) {
      let sum = 0;
      let squares = 0;
      for (let k = 0; k <= dimensions; k++) {
        const value = s[corners[first + simplex[k]]];
        sum += value;
        squares += value * value;
      }
      addToLinks(mesh, first, simplex, unit * (squares + sum * sum), out);
    }
  }
}

/** The term as a quadratic form in s. */
export interface OrderForm {
  /** The sum of each row of its matrix. */
  readonly lumped: Float64Array;
  /** Adds the matrix, less its lumped part, times x. Absent where the matrix is diagonal. */
  addRest?(x: Float64Array, out: Float64Array): void;
}

/** `factor` times the term, for the director whose links have these cosines. */
export function orderForm({ scenario }: Scene, mesh: Mesh, cosines: Float64Array, factor: number): OrderForm {
  const { size, width, stiffness, lattice, corners } = mesh;
  const headless = scenario.material.director === 'line';
  const lumped = new Float64Array(size);
  if (scenario.numerics.weights === 'ends') {
    for (let i = 0, slot = 0; i < size; i++) {
      for (const end = slot + width; slot < end; slot++) {
        lumped[i] += 0.5 * factor * stiffness[slot] * gapOf(cosines[slot], headless);
      }
    }
    return { lumped };
  }
  const distortion = new Float64Array(mesh.cells.length * lattice.simplices.length);
  for (let first = 0, at = 0; first < corners.length; first += 1 << lattice.axes.length) {
    for (const simplex of lattice.simplices) {
      for (let k = 1; k < simplex.length; k++) {
        const slot = corners[first + simplex[k]] * width + 2 * ((simplex[k] ^ simplex[k - 1]) >> 1);
        distortion[at] += (factor * gapOf(cosines[slot], headless)) / lattice.grid.spacing ** 2;
      }
      at++;
    }
  }
  addConsistentMass(mesh, distortion, new Float64Array(size).fill(1), lumped);
  return {
    lumped,
    addRest(x, out) {
      addConsistentMass(mesh, distortion, x, out);
      for (let i = 0; i < size; i++) out[i] -= lumped[i] * x[i];
    },
  };
}
