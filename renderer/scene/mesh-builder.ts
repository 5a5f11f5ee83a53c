import { add, cross, dot, normalise, scale, subtract, type Vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { Mesh } from './scene';

const LINEAR = Float32Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);

/** A ring of a surface of revolution: its place along the axis, its radius, and the axial part of its normal. */
type Ring = readonly [along: number, radius: number, slope: number];

function perpendicularTo(direction: Vec3, guide: Vec3 = Math.abs(direction[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]): Vec3 {
  return normalise(subtract(guide, scale(direction, dot(guide, direction))));
}

/** Gathers shapes into one mesh, which draws far faster than instances do on a software renderer. */
export class MeshBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly colours: number[] = [];
  private readonly indices: number[] = [];

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  vertex(position: Vec3, normal: Vec3, colour: Rgb): number {
    this.positions.push(position[0], position[1], position[2]);
    this.normals.push(normal[0], normal[1], normal[2]);
    this.colours.push(LINEAR[Math.round(colour[0])], LINEAR[Math.round(colour[1])], LINEAR[Math.round(colour[2])]);
    return this.vertexCount - 1;
  }

  triangle(a: number, b: number, c: number): void {
    this.indices.push(a, b, c);
  }

  quad(corners: readonly Vec3[], colour: Rgb): void {
    const normal = normalise(cross(subtract(corners[1], corners[0]), subtract(corners[3], corners[0])));
    const [a, b, c, d] = corners.map((corner) => this.vertex(corner, normal, colour));
    this.indices.push(a, b, c, a, c, d);
  }

  /** A cylinder with two like, rounded ends: the glyph of a director. */
  rod(centre: Vec3, direction: Vec3, size: number, radius: number, colour: Rgb): void {
    const [tip, shoulder] = [size / 2, size / 2 - radius / 2];
    const rings: Ring[] = [
      [-tip, 0, -1],
      [-shoulder, radius, -0.2],
      [shoulder, radius, 0.2],
      [tip, 0, 1],
    ];
    this.revolve(centre, direction, rings, colour, 8);
  }

  arrow(centre: Vec3, direction: Vec3, size: number, colour: Rgb): void {
    const rings: Ring[] = [
      [-size / 2, size * 0.045, 0],
      [size * 0.12, size * 0.045, 0],
      [size * 0.12, size * 0.14, 0.3],
      [size / 2, 0, 0.4],
    ];
    this.revolve(centre, direction, rings, colour, 8);
  }

  ball(centre: Vec3, radius: number, colour: Rgb): void {
    const rings = Array.from({ length: 9 }, (_, ring): Ring => {
      const angle = (Math.PI * ring) / 8;
      return [-radius * Math.cos(angle), radius * Math.sin(angle), -Math.cos(angle)];
    });
    this.revolve(centre, [0, 0, 1], rings, colour, 14);
  }

  tube(points: readonly Vec3[], radius: number, colourAt: (index: number) => Rgb, sides = 5): void {
    if (points.length < 2) return;
    let side: Vec3 | undefined;
    for (const [index, point] of points.entries()) {
      const chord = subtract(points[index + 1] ?? point, points[index - 1] ?? point);
      // A loop within one cell turns straight back on itself.
      const tangent: Vec3 = dot(chord, chord) > 0 ? normalise(chord) : [1, 0, 0];
      side = perpendicularTo(tangent, side);
      if (Number.isNaN(side[0])) side = perpendicularTo(tangent);
      this.ring(point, tangent, side, [0, radius, 0], colourAt(index), sides, index > 0);
    }
  }

  build(name: string, look: Mesh['look']): Mesh {
    return {
      name,
      look,
      positions: new Float32Array(this.positions),
      normals: new Float32Array(this.normals),
      colours: new Float32Array(this.colours),
      indices: new Uint32Array(this.indices),
    };
  }

  private revolve(centre: Vec3, axis: Vec3, rings: readonly Ring[], colour: Rgb, sides: number): void {
    const side = perpendicularTo(axis);
    for (const [index, ring] of rings.entries()) this.ring(centre, axis, side, ring, colour, sides, index > 0);
  }

  private ring(centre: Vec3, axis: Vec3, u: Vec3, ring: Ring, colour: Rgb, sides: number, joined: boolean): void {
    const [along, radius, slope] = ring;
    const v = cross(axis, u);
    const middle = add(centre, scale(axis, along));
    const first = this.vertexCount;
    for (let side = 0; side < sides; side++) {
      const angle = (2 * Math.PI * side) / sides;
      const out = add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle)));
      this.vertex(
        add(middle, scale(out, radius)),
        add(scale(out, Math.sqrt(1 - slope ** 2)), scale(axis, slope)),
        colour,
      );
      const [here, next] = [first + side, first + ((side + 1) % sides)];
      if (joined) this.indices.push(here - sides, next - sides, next, here - sides, next, here);
    }
  }
}
