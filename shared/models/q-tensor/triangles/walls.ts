import type { Assets } from '../../../core/assets';
import { vec3 } from '../../../core/vector';
import { gaussLegendre } from '../../../numerics/quadrature';
import { easyAxisOf } from '../../../physics/anchoring/easy-axes';
import { type Face, facesOf, gridOf } from '../../../scenario/boundaries';
import { basisAt } from '../../../solvers/elements/basis';
import { outlineNear } from '../../../solvers/elements/meshers';
import type { Space } from '../../../solvers/elements/space';
import { type BoundaryEdge, type Point, pointIn, type TriangleMesh } from '../../../solvers/elements/triangles';
import { type SurfaceEnergy, surfaceEnergyOf } from '../free-energy';
import type { Section } from './section';
import { looseSpring, type Spring, setAnchoring, setElectrode } from './wall-springs';

/** One quadrature point on a wall, with its spring. */
export interface WallPoint extends Spring {
  readonly element: number;
  /** The element's functions there. */
  readonly shapes: readonly number[];
  /** Whether it only enforces strong anchoring, and so stands for no energy. */
  readonly strong: boolean;
}

interface Wall extends Face {
  readonly easyAxis: ReturnType<typeof easyAxisOf>;
  /** Undefined where Q is mirrored. */
  readonly surface: SurfaceEnergy | undefined;
}

/** Strong anchoring and electrodes are springs with an extrapolation length of this share of an element's side. */
const SLACK = 1e-7;

/** The quadrature of the surface energy along a section's outline. */
export class Walls {
  private readonly walls: Wall[] = [];

  constructor(
    private readonly section: Section,
    assets: Assets,
  ) {
    const { scenario, energy } = section;
    for (const face of facesOf(scenario.boundaries)) {
      if (face.condition.kind !== 'wall') continue;
      const { anchoring } = face.condition;
      const easyAxis = easyAxisOf(anchoring, `${face.path}.anchoring`, gridOf(scenario), assets, face.axis);
      this.walls.push({ ...face, easyAxis, surface: surfaceEnergyOf(anchoring, energy.order) });
    }
  }

  /** The quadrature points in a space whose vertices have moved to `vertices`, with the voltage as it is at `time`. */
  pointsIn(space: Space, vertices: Float64Array, time: number): WallPoint[] {
    return space.mesh.boundary.flatMap((edge) => this.pointsOnEdge(space, vertices, edge, time));
  }

  private pointsOnEdge(
    { mesh, degrees }: Space,
    vertices: Float64Array,
    edge: BoundaryEdge,
    time: number,
  ): WallPoint[] {
    const { section } = this;
    const { element } = edge;
    const length = edgeLength(mesh, vertices, edge);
    // The slack goes by the mesh at rest, so that a spring does not change its strength as the vertices move.
    const slack = SLACK * edgeLength(mesh, mesh.points, edge);
    const points: WallPoint[] = [];
    for (const { position: share, weight } of gaussLegendre(degrees[element] + 1)) {
      const [s, t] = placeOnEdge(edge, share);
      const point = pointIn(mesh, vertices, element, s, t);
      const { normal } = outlineNear(section.region, point);
      const wall = this.wallFacing(normal);
      if (!wall) continue;
      const contact = { position: section.toBox(point), length: weight * length, slack };
      const spring = looseSpring(section);
      if (wall.surface) {
        const normalInBox = vec3((axis) => normal[section.axes.indexOf(axis)] ?? 0);
        setAnchoring(spring, section, contact, wall.surface, wall.easyAxis(contact.position, normalInBox));
      }
      setElectrode(spring, section, contact, wall, time);
      // The basis gives each function's value, and then its two slopes.
      const shapes = basisAt(degrees[element], s, t).filter((_, at) => at % 3 === 0);
      points.push({ element, shapes, strong: wall.surface?.strengths[0] === Infinity, ...spring });
    }
    return points;
  }

  /** The wall whose inward normal is nearest to this one. So each half of a rounded corner belongs to its own wall. */
  private wallFacing(normal: Point): Wall | undefined {
    const across = Math.abs(normal[0]) > Math.abs(normal[1]) ? 0 : 1;
    return this.walls.find(({ axis, side }) => axis === this.section.axes[across] && side * normal[across] < 0);
  }
}

/** The element's coordinates s and t, at a share of the way along one of its three edges. */
function placeOnEdge({ edge }: BoundaryEdge, share: number): Point {
  if (edge === 0) return [share, 0];
  return edge === 1 ? [1 - share, share] : [0, share];
}

function edgeLength(mesh: TriangleMesh, vertices: Float64Array, edge: BoundaryEdge): number {
  const from = pointIn(mesh, vertices, edge.element, ...placeOnEdge(edge, 0));
  const to = pointIn(mesh, vertices, edge.element, ...placeOnEdge(edge, 1));
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}
