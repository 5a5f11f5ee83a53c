import type { LinearSystem } from './conjugate-gradients';
import { applyLinks, type Links, linkTotals } from './links';

/** Below this ratio of links to reaction, smoothing alone does a level's work; below the second, Jacobi does. */
const DIFFUSIVE = 4;
const FEEBLE = 0.5;
/** Joining points two by two doubles the stiffness that a smooth function meets. This takes that back. */
const COARSE_SHARE = 0.5;

/** Joins the free points in blocks of two a side. `parent` is −1 for a fixed point. */
function coarsen({ size, free, width, neighbour, indices }: Links): { links: Links; parent: Int32Array } {
  const parent = new Int32Array(size).fill(-1);
  const blocks = new Map<number, number>();
  const coarseIndices: number[] = [];
  for (let i = 0; i < free; i++) {
    const x = indices[3 * i] >> 1;
    const y = indices[3 * i + 1] >> 1;
    const z = indices[3 * i + 2] >> 1;
    const key = x + 8192 * (y + 8192 * z);
    parent[i] = blocks.get(key) ?? blocks.size;
    if (parent[i] < blocks.size) continue;
    blocks.set(key, parent[i]);
    coarseIndices.push(x, y, z);
  }
  const coarse = new Int32Array(blocks.size * width).map((_, slot) => Math.floor(slot / width));
  for (let slot = 0; slot < free * width; slot++) {
    const [from, to] = [parent[Math.floor(slot / width)], parent[neighbour[slot]]];
    if (to >= 0 && to !== from) coarse[from * width + (slot % width)] = to;
  }
  const links = { size: blocks.size, free: blocks.size, width, neighbour: coarse };
  return { links: { ...links, indices: Int32Array.from(coarseIndices) }, parent };
}

/**
 * (Ax)_i = reaction_i x_i + Σ (|w_ij| x_i − w_ij x_j), with a multigrid V-cycle to precondition it. The weights may vary
 * from link to link. Vectors may have several components, and must be zero at the fixed points. With no reaction and no
 * fixed point the operator is singular, and the right-hand side must sum to zero.
 */
export class LinkSystem implements LinearSystem {
  /** The caller fills these two, then calls `update`. A link has the same weight from both ends. */
  readonly weights: Float64Array;
  readonly reaction: Float64Array;
  readonly diagonal: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly inverse: Float64Array;
  private ratio = 0;
  private below?: { system: LinkSystem; parent: Int32Array; b: Float64Array; x: Float64Array };

  constructor(readonly links: Links) {
    this.weights = new Float64Array(links.size * links.width);
    [this.reaction, this.diagonal, this.stiffness, this.inverse] = [0, 1, 2, 3].map(() => new Float64Array(links.size));
  }

  update(): void {
    linkTotals(this.links, this.weights, this.stiffness);
    this.descend();
  }

  apply(x: Float64Array, out: Float64Array): void {
    applyLinks(this.links, this.diagonal, this.weights, x, out);
  }

  precondition(residual: Float64Array, out: Float64Array): void {
    const { size } = this.links;
    const { inverse } = this;
    for (let first = 0; first < out.length; first += size) {
      if (this.ratio > FEEBLE) this.cycle(residual.subarray(first, first + size), out.subarray(first, first + size));
      else for (let i = 0; i < size; i++) out[first + i] = inverse[i] * residual[first + i];
    }
  }

  private get goesDeeper(): boolean {
    return this.ratio > DIFFUSIVE && this.links.free > 1;
  }

  private descend(): void {
    const { links, weights, reaction, stiffness, diagonal, inverse } = this;
    const { free, width, neighbour } = links;
    let diffusive = 0;
    for (let i = 0; i < free; i++) {
      diagonal[i] = reaction[i] + stiffness[i];
      inverse[i] = diagonal[i] > 0 ? 1 / diagonal[i] : 0;
      diffusive += stiffness[i] * inverse[i];
    }
    this.ratio = diffusive / Math.max(0, free - diffusive);
    if (!this.goesDeeper) return;
    if (!this.below) {
      const { links: coarse, parent } = coarsen(links);
      const [b, x] = [new Float64Array(coarse.size), new Float64Array(coarse.size)];
      this.below = { system: new LinkSystem(coarse), parent, b, x };
    }
    const { system, parent } = this.below;
    for (const array of [system.weights, system.reaction, system.stiffness]) array.fill(0);
    for (let i = 0; i < free; i++) {
      const block = parent[i];
      let inside = 0;
      for (let slot = 0; slot < width; slot++) {
        const weight = weights[i * width + slot];
        const other = parent[neighbour[i * width + slot]];
        if (other === block) inside += weight;
        else if (other >= 0) system.weights[block * width + slot] += COARSE_SHARE * weight;
      }
      // What round-off leaves of a block with no way out would be taken for a very soft spring.
      const outward = stiffness[i] - inside;
      if (outward > 1e-12 * stiffness[i]) system.stiffness[block] += COARSE_SHARE * outward;
      system.reaction[block] += reaction[i];
    }
    system.descend();
  }

  /** Gauss–Seidel forwards, the level below, then backwards, so that the whole is symmetric. */
  private cycle(b: Float64Array, x: Float64Array): void {
    const { free, width, neighbour } = this.links;
    const { weights, diagonal, inverse } = this;
    x.fill(0);
    for (let i = 0, slot = 0; i < free; i++) {
      let sum = b[i];
      for (const end = slot + width; slot < end; slot++) sum += weights[slot] * x[neighbour[slot]];
      x[i] = sum * inverse[i];
    }
    if (this.below && this.goesDeeper) {
      const { system, parent, b: coarseB, x: coarseX } = this.below;
      coarseB.fill(0);
      for (let i = 0, slot = 0; i < free; i++) {
        let sum = b[i] - diagonal[i] * x[i];
        for (const end = slot + width; slot < end; slot++) sum += weights[slot] * x[neighbour[slot]];
        coarseB[parent[i]] += sum;
      }
      system.cycle(coarseB, coarseX);
      for (let i = 0; i < free; i++) x[i] += coarseX[parent[i]];
    }
    for (let i = free - 1; i >= 0; i--) {
      let sum = b[i];
      for (let slot = i * width, end = slot + width; slot < end; slot++) sum += weights[slot] * x[neighbour[slot]];
      x[i] = sum * inverse[i];
    }
  }
}
