import type { Color } from 'three';
import {
  AmbientLight,
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DirectionalLight,
  DoubleSide,
  EdgesGeometry,
  Group,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  type Material,
  MeshBasicMaterial,
  MeshLambertMaterial,
  MeshPhongMaterial,
  OrthographicCamera,
  Plane,
  Points,
  PointsMaterial,
  SRGBColorSpace,
  Mesh as ThreeMesh,
  Vector3,
} from 'three';
import { add, axesAlong, length, scale } from '../../shared/core/vector';
import { planePoint } from '../../shared/drawing/plane';
import type { Sheet } from '../../shared/drawing/slice';
import type { Mesh, Scene, Tracery } from '../scene/scene';
import type { Palette } from './palette';
import type { Projection } from './projection';

/** More hairlines than this are drawn fainter, so that together they hide no more. */
const FEW_LINES = 3000;

/** The three.js objects of one pane or movie, and the one owner of their GPU resources. */
export class Stage {
  readonly root = new Group();
  readonly camera = new OrthographicCamera();
  private readonly content = new Group();
  private owned: { dispose(): void }[] = [];
  private reach = 1;
  private shown?: readonly [Scene, Palette];

  // Materials outlive the scenes, since disposing of the last user of a shader makes three compile it again.
  private readonly outline = new LineBasicMaterial();
  private readonly edges = new LineBasicMaterial();
  private readonly hairlines = new LineBasicMaterial({ transparent: true, depthWrite: false });
  private readonly dots = new PointsMaterial({ sizeAttenuation: false, transparent: true, opacity: 0.6 });
  // Sheets stand back a little, so that lines and dots in their plane show.
  private readonly sheetMaterials = [0, 1, 2].map(
    () =>
      new MeshBasicMaterial({ side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 4 }),
  );
  private readonly looks: Readonly<Record<Mesh['look'], Material & { color: Color }>> = {
    glossy: new MeshPhongMaterial({ vertexColors: true, side: DoubleSide, shininess: 55, specular: 0x404040 }),
    matt: new MeshLambertMaterial({ vertexColors: true, side: DoubleSide }),
    glass: new MeshLambertMaterial({
      vertexColors: true,
      side: DoubleSide,
      transparent: true,
      depthWrite: false,
      forceSinglePass: true,
    }),
    highlight: new MeshBasicMaterial({
      side: DoubleSide,
      transparent: true,
      opacity: 0.3,
      depthWrite: false,
      forceSinglePass: true,
    }),
  };

  /** A copy of its look for each surface that is seen through or cut open. */
  private readonly styled = new Map<string, Material>();

  constructor() {
    const [key, fill] = [new DirectionalLight(0xffffff, 2.1), new DirectionalLight(0xffffff, 0.55)];
    key.position.set(-0.55, 0.8, 0.75);
    fill.position.set(0.9, -0.3, 0.35);
    this.camera.add(key, key.target, fill, fill.target);
    this.root.add(this.content, this.camera, new AmbientLight(0xffffff, 0.75));
  }

  show(scene: Scene, palette: Palette): void {
    if (this.shown?.[0] === scene && this.shown[1] === palette) return;
    this.clear();
    this.shown = [scene, palette];
    const { cells } = scene.grid;
    this.reach = 4 * length(cells);
    this.outline.color.set(palette.line);
    this.edges.color.set(palette.muted);
    this.looks.glass.opacity = palette.background === '#ffffff' ? 0.2 : 0.17;
    this.looks.highlight.color.set(palette.series[0]);
    const box = new BoxGeometry(...cells).translate(...scale(cells, 0.5));
    this.content.add(new LineSegments(this.own(new EdgesGeometry(box)), this.outline));
    for (const sheet of scene.sheets) this.content.add(this.sheet(scene, sheet));
    for (const mesh of scene.meshes) this.content.add(this.mesh(mesh, this.materialOf(mesh, scene)));
    // A slice may be dark or light, so lines on it are mid-grey. In depth, many lie behind one another.
    const onSheet = scene.sheets.length > 0;
    for (const { color } of [this.hairlines, this.dots]) color.set(onSheet ? '#8c97a8' : palette.text);
    const lines = (scene.traceries.find(({ kind }) => kind === 'lines')?.positions.length ?? 0) / 6;
    this.hairlines.opacity = onSheet ? 0.4 : Math.max(0.02, Math.min(0.12, 0.12 * Math.sqrt(FEW_LINES / lines)));
    for (const tracery of scene.traceries) this.content.add(this.tracery(tracery));
  }

  aim({ width, height, pixelsPerCell, centre, toward, up }: Projection): void {
    const [x, y] = [width / pixelsPerCell / 2, height / pixelsPerCell / 2];
    Object.assign(this.camera, { left: -x, right: x, top: y, bottom: -y, near: 0, far: 2 * this.reach });
    this.camera.position.set(...add(centre, scale(toward, this.reach)));
    this.camera.up.set(...up);
    this.camera.lookAt(...centre);
    this.camera.updateProjectionMatrix();
    this.dots.size = Math.max(2, height / 280);
  }

  dispose(): void {
    this.clear();
    for (const material of [
      this.outline,
      this.edges,
      this.hairlines,
      this.dots,
      ...this.styled.values(),
      ...this.sheetMaterials,
      ...Object.values(this.looks),
    ])
      material.dispose();
  }

  private clear(): void {
    for (const resource of this.owned) resource.dispose();
    this.owned = [];
    this.shown = undefined;
    this.content.clear();
  }

  private own<Resource extends { dispose(): void }>(resource: Resource): Resource {
    this.owned.push(resource);
    return resource;
  }

  private materialOf({ name, look }: Mesh, { surfaces }: Scene): Material {
    const plain = this.looks[look];
    const opacity = surfaces?.opacities[name];
    const clip = surfaces?.clip;
    if (opacity === undefined || (opacity === 1 && !clip)) return plain;
    const transparent = plain.transparent || opacity < 1;
    const key = `${look} ${name} ${transparent}`;
    const material = this.styled.get(key) ?? plain.clone();
    this.styled.set(key, material);
    const clippingPlanes = clip
      ? [new Plane(new Vector3().setComponent(clip.axis, -clip.side), clip.side * clip.at)]
      : null;
    return Object.assign(material, {
      transparent,
      depthWrite: !transparent,
      opacity: plain.opacity * opacity,
      clippingPlanes,
    });
  }

  private mesh({ positions, normals, colours, indices }: Mesh, material: Material): ThreeMesh {
    const geometry = this.own(new BufferGeometry())
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('normal', new BufferAttribute(normals, 3))
      .setAttribute('color', new BufferAttribute(colours, 3))
      .setIndex(new BufferAttribute(indices, 1));
    return Object.assign(new ThreeMesh(geometry, material), { frustumCulled: false });
  }

  private tracery({ kind, positions }: Tracery): LineSegments | Points {
    const geometry = this.own(new BufferGeometry()).setAttribute('position', new BufferAttribute(positions, 3));
    if (kind === 'dots') return new Points(geometry, this.dots);
    return new LineSegments(geometry, kind === 'edges' ? this.edges : this.hairlines);
  }

  private sheet({ grid }: Scene, { axis, at, width, height, rgba }: Sheet): ThreeMesh {
    const [across, up] = axesAlong(axis).map((a) => grid.cells[a]);
    const uvs = [0, 0, 1, 0, 1, 1, 0, 1];
    const corners = [0, 2, 4, 6].flatMap((index) => planePoint(axis, at, across * uvs[index], up * uvs[index + 1]));
    const geometry = this.own(new BufferGeometry())
      .setAttribute('position', new BufferAttribute(new Float32Array(corners), 3))
      .setAttribute('uv', new BufferAttribute(new Float32Array(uvs), 2))
      .setIndex([0, 1, 2, 0, 2, 3]);
    const material = this.sheetMaterials[axis];
    material.map = Object.assign(this.own(new DataTexture(rgba, width, height)), {
      colorSpace: SRGBColorSpace,
      magFilter: LinearFilter,
      minFilter: LinearFilter,
      needsUpdate: true,
    });
    return new ThreeMesh(geometry, material);
  }
}
