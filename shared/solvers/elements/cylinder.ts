import { CELL_TYPES } from '../../core/frame';
import type { Vec3 } from '../../core/vector';
import { gaussLegendre } from '../../numerics/quadrature';

export interface CylinderShape {
  readonly radius: number;
  readonly length: number;
  /** Counts of equal intervals. */
  readonly radial: number;
  readonly angular: number;
  readonly axial: number;
}

/** The mass and stiffness matrices of a cross-section, by rows. Each row starts with its diagonal. */
export interface DiscMatrices {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly mass: Float64Array;
  readonly stiffness: Float64Array;
}

/** Enough for the weight 1/r to round-off, even on the second ring. */
const RADIAL_RULE = gaussLegendre(12);
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
] as const;

/**
 * Products of hat functions in the angle, the radius and the height. A layer has one node on the axis, then its rings
 * outwards, so the innermost elements are wedges. Positions have the axis along z and the origin in the low end.
 */
export class CylinderMesh {
  readonly perLayer: number;
  /** The first node of a layer that lies on the wall. */
  readonly wall: number;
  readonly nodes: number;
  readonly height: number;

  constructor(readonly shape: CylinderShape) {
    this.perLayer = 1 + shape.radial * shape.angular;
    this.wall = this.perLayer - shape.angular;
    this.nodes = this.perLayer * (shape.axial + 1);
    this.height = shape.length / shape.axial;
  }

  nodeAt(ring: number, spoke: number, layer = 0): number {
    const { angular } = this.shape;
    return layer * this.perLayer + (ring === 0 ? 0 : 1 + (ring - 1) * angular + (spoke % angular));
  }

  positionOf(node: number): Vec3 {
    const { radius, radial, angular } = this.shape;
    const inLayer = node % this.perLayer;
    const [r, angle] = [(radius * Math.ceil(inLayer / angular)) / radial, (2 * Math.PI * (inLayer - 1)) / angular];
    return [r * Math.cos(angle), r * Math.sin(angle), Math.floor(node / this.perLayer) * this.height];
  }

  /** The eight nodes round a point, with their weights. */
  weightsAt([x, y, z]: Vec3): [node: number, weight: number][] {
    const { radius, radial, angular, axial } = this.shape;
    const split = (place: number, count: number): [number, number] => {
      const index = Math.min(count - 1, Math.floor(place));
      return [index, Math.min(1, place - index)];
    };
    const [ring, outwards] = split((radial * Math.hypot(x, y)) / radius, radial);
    const [spoke, round] = split(angular * ((Math.atan2(y, x) / (2 * Math.PI) + 1) % 1), angular);
    const [layer, up] = split(z / this.height, axial);
    return CORNERS.flatMap(([i, j]): [number, number][] => {
      const weight = (i ? outwards : 1 - outwards) * (j ? round : 1 - round);
      return [
        [this.nodeAt(ring + i, spoke + j, layer), weight * (1 - up)],
        [this.nodeAt(ring + i, spoke + j, layer + 1), weight * up],
      ];
    });
  }

  discMatrices(): DiscMatrices {
    const { radius, radial, angular } = this.shape;
    const [dr, turn] = [radius / radial, (2 * Math.PI) / angular];
    const rows = Array.from({ length: this.perLayer }, (_, node) => new Map([[node, [0, 0]]]));
    const hat = (end: number, s: number): number => (end ? s : 1 - s);
    for (let ring = 0; ring < radial; ring++) {
      const integral = (f: (s: number, r: number) => number): number =>
        RADIAL_RULE.reduce((sum, { position, weight }) => sum + weight * dr * f(position, (ring + position) * dr), 0);
      for (const [i, j] of CORNERS) {
        for (const [k, l] of CORNERS) {
          const radialMass = integral((s, r) => hat(i, s) * hat(k, s) * r);
          const radialStiffness = integral((_, r) => ((i === k ? 1 : -1) * r) / dr ** 2);
          // The axis's function does not depend on the angle.
          const hoop = ring + i === 0 || ring + k === 0 ? 0 : integral((s, r) => (hat(i, s) * hat(k, s)) / r);
          const [angularMass, angularStiffness] = j === l ? [turn / 3, 1 / turn] : [turn / 6, -1 / turn];
          for (let spoke = 0; spoke < angular; spoke++) {
            const [row, column] = [rows[this.nodeAt(ring + i, spoke + j)], this.nodeAt(ring + k, spoke + l)];
            const [mass, stiffness] = row.get(column) ?? [0, 0];
            row.set(column, [
              mass + radialMass * angularMass,
              stiffness + radialStiffness * angularMass + hoop * angularStiffness,
            ]);
          }
        }
      }
    }
    const starts = new Int32Array(rows.length + 1);
    for (const [node, row] of rows.entries()) starts[node + 1] = starts[node] + row.size;
    const entries = rows.flatMap((row) => [...row]);
    return {
      starts,
      columns: Int32Array.from(entries, ([column]) => column),
      mass: Float64Array.from(entries, ([, [mass]]) => mass),
      stiffness: Float64Array.from(entries, ([, [, stiffness]]) => stiffness),
    };
  }

  /** As in a frame's `Unstructured`. */
  cells(): Float32Array {
    const { radial, angular, axial } = this.shape;
    const cells: number[] = [];
    for (let layer = 0; layer < axial; layer++) {
      for (let ring = 0; ring < radial; ring++) {
        // Seen from its top, a hexahedron's base runs anticlockwise, and a wedge's clockwise.
        const base = ring === 0 ? CORNERS.slice(0, 3).toReversed() : CORNERS;
        for (let spoke = 0; spoke < angular; spoke++) {
          const corners = [layer, layer + 1].flatMap((level) =>
            base.map(([i, j]) => this.nodeAt(ring + i, spoke + j, level)),
          );
          cells.push(ring === 0 ? CELL_TYPES.wedge : CELL_TYPES.hexahedron, ...corners);
        }
      }
    }
    return Float32Array.from(cells);
  }

  /** Pairs of nodes that outline the mesh: its rims, its middle layer and the two half-planes nearest ±x. */
  outline(): number[] {
    const { radial, angular, axial } = this.shape;
    const spokes = new Set([0, angular >> 1]);
    const pairs: number[] = [];
    for (let layer = 0; layer <= axial; layer++) {
      const whole = layer === axial >> 1;
      for (let ring = 0; ring <= radial; ring++) {
        for (let spoke = 0; spoke < angular; spoke++) {
          const here = this.nodeAt(ring, spoke, layer);
          if ((whole && ring > 0) || (layer % axial === 0 && ring === radial))
            pairs.push(here, this.nodeAt(ring, spoke + 1, layer));
          if ((whole || spokes.has(spoke)) && ring < radial) pairs.push(here, this.nodeAt(ring + 1, spoke, layer));
          if (spokes.has(spoke) && layer < axial && (ring > 0 || spoke === 0)) pairs.push(here, here + this.perLayer);
        }
      }
    }
    return pairs;
  }
}
