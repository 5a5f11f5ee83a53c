// F = ∫ γ(½|∇φ|² + f) + ½φ²W + (A1 − A2)/2 (d·∇φ)² + (A2/2)|d|²|∇φ|², with W = K(½|∇d|² + g). Both anchoring terms take
// the centred ∇φ, so their sum cannot be negative. f and g grow only quadratically beyond their wells.
import { squaredLengths } from '../../solvers/staggered/frame';
import type { StaggeredGrid } from '../../solvers/staggered/grid';
import { addGradientSquared, centredGradient, gradientEnergy } from '../../solvers/staggered/operators';
import type { Material } from './schema';

/** ε²f. */
const well = (phi: number): number => (phi < 0 ? phi : phi > 1 ? 1 - phi : phi * (1 - phi)) ** 2;

export const wellSlope = (phi: number): number =>
  phi < 0 ? 2 * phi : phi > 1 ? 2 * (phi - 1) : 2 * phi * (1 - phi) * (1 - 2 * phi);

/** δ²g, from |d|². */
const penalty = (square: number): number => (square > 1 ? (Math.sqrt(square) - 1) ** 2 : (square - 1) ** 2 / 4);

/** δ²g′ is this times d. */
export const penaltySlope = (square: number): number => (square > 1 ? 2 - 2 / Math.sqrt(square) : square - 1);

export const isAnchored = (material: Material): boolean => material.planarAnchoring + material.homeotropicAnchoring > 0;

/** W in each cell. */
export function nematicDensity(grid: StaggeredGrid, { elasticity, coreSize }: Material, d: Float64Array): Float64Array {
  const [density, squares] = [grid.scalar(), squaredLengths(grid, d)];
  for (const part of grid.parts(d)) addGradientSquared(grid, grid.mirrored, part, density);
  for (const i of grid.cells) density[i] = elasticity * (0.5 * density[i] + penalty(squares[i]) / coreSize ** 2);
  return density;
}

/** a·b in each cell. */
export function overlaps({ size }: StaggeredGrid, a: Float64Array, b: Float64Array): Float64Array {
  const sums = new Float64Array(size);
  for (let first = 0; first < a.length; first += size) {
    for (let i = 0; i < size; i++) sums[i] += a[first + i] * b[first + i];
  }
  return sums;
}

export function freeEnergies(grid: StaggeredGrid, material: Material, phi: Float64Array, d: Float64Array) {
  const { mixing, interfaceWidth, planarAnchoring, homeotropicAnchoring } = material;
  const wells = grid.total(phi.map(well)) / interfaceWidth ** 2;
  let anchoringEnergy = 0;
  if (isAnchored(material)) {
    const slope = centredGradient(grid, phi);
    const along = overlaps(grid, d, slope);
    anchoringEnergy =
      0.5 * (planarAnchoring - homeotropicAnchoring) * grid.integral(along, along) +
      0.5 * homeotropicAnchoring * grid.integral(squaredLengths(grid, d), squaredLengths(grid, slope));
  }
  return {
    mixingEnergy: mixing * (0.5 * gradientEnergy(grid, grid.mirrored, phi) + wells),
    elasticEnergy: 0.5 * grid.integral(overlaps(grid, phi, phi), nematicDensity(grid, material, d)),
    anchoringEnergy,
  };
}
