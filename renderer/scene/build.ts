import { AXES } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { WheelLegend } from '../../shared/drawing/colouring';
import { type Colouring, chosenColouring, orientationColouring, scaleColouring } from '../../shared/drawing/colouring';
import { fieldChoices, resolveChoice } from '../../shared/drawing/field-parts';
import { measure } from '../../shared/drawing/measure';
import { type Plane, planeLevel } from '../../shared/drawing/plane';
import { type Sheet, sliceSheet } from '../../shared/drawing/slice';
import { addIsosurface, MAX_VERTICES } from './isosurface';
import { defectMarkers, trailMesh } from './markers';
import { MeshBuilder } from './mesh-builder';
import { microscopeScene } from './microscope';
import { tracery } from './overlays';
import { arrowMesh, glyphMesh } from './planes';
import { preimageMesh } from './preimages';
import type { Legend, Mesh, Scene, Subject, Tracery, Trail } from './scene';
import type { Layers, PaneKind } from './settings';
import { storageNotes } from './storage-notes';
import { streamlineMesh, traceStreamlines } from './streamlines';
import { selectedWall, wallBars, wallMeshes } from './walls';

export interface SceneRequest {
  readonly kind: PaneKind;
  readonly layers: Layers;
  readonly trails: readonly Trail[];
  /** Draws each wall's anchoring and motion on it, as wanted while setting up. */
  readonly markWalls: boolean;
  /** The key of the wall to light up. */
  readonly selected?: string;
  /** For an export, which can wait for a finer picture than a live view can. */
  readonly fine: boolean;
}

/** What one layer adds to a scene. */
export interface Contribution {
  readonly meshes?: readonly Mesh[];
  readonly sheets?: readonly Sheet[];
  readonly traceries?: readonly Tracery[];
  readonly legends?: readonly Legend[];
  readonly notes?: readonly string[];
  readonly level?: Scene['level'];
  readonly scale?: Scene['scale'];
}

const PLAIN: Rgb = [226, 96, 84];

function planeOf({ frame }: Subject, layers: Layers, axis = layers.plane): Plane {
  return { axis, at: planeLevel(frame.grid, axis, layers.at[axis]) };
}

function directorColouring(subject: Subject, layers: Layers): Colouring | undefined {
  const director = fieldChoices(subject).find(({ quantity }) => quantity.name === 'director');
  return director && orientationColouring(subject, director.quantity, layers.colour.part === 'axis');
}

function slices(subject: Subject, { kind, layers }: SceneRequest): Contribution {
  const axes = kind === 'slice' ? [layers.plane] : AXES.filter((axis) => layers.slices[axis]);
  const colouring = axes.length > 0 && chosenColouring(subject, layers.colour);
  if (!colouring) return {};
  const sheets = axes.map((axis) => sliceSheet(subject, planeOf(subject, layers, axis), colouring));
  const { legend } = colouring;
  return { sheets, legends: [legend], scale: legend.kind === 'bar' ? legend : undefined };
}

function glyphs(subject: Subject, { layers }: SceneRequest): Contribution {
  const colouring = layers.glyphs.on && directorColouring(subject, layers);
  if (!colouring) return {};
  const mesh = glyphMesh(subject, planeOf(subject, layers), layers.glyphs.count, colouring);
  const { legend } = colouring;
  return { meshes: [mesh], legends: legend.kind === 'wheel' ? [{ ...legend, kind: 'rods', label: 'Rods' }] : [] };
}

function isosurface(subject: Subject, { layers }: SceneRequest): Contribution {
  const choice = layers.isosurface.on && resolveChoice(fieldChoices(subject), layers.isosurface, true);
  if (!choice) return {};
  const { values, range, unit } = measure(subject, choice.quantity, choice.part);
  // Half-way up the order, a surface would lie well outside the cores that it is meant to show.
  const share = choice.quantity.name === 'order' ? 0.2 : 0.5;
  const value = layers.isosurface.level ?? choice.quantity.interfaceAt ?? range[0] + share * (range[1] - range[0]);
  const oriented = choice.quantity.name === 'director' || choice.quantity.interfaceAt !== undefined;
  const colouring = oriented ? directorColouring(subject, layers) : undefined;
  const mesh = new MeshBuilder();
  addIsosurface(mesh, subject.frame.grid, values, value, { colourAt: (point) => colouring?.at(point) ?? PLAIN });
  return {
    meshes: [mesh.build('isosurface', 'glossy')],
    legends: colouring && [colouring.legend],
    notes: mesh.vertexCount >= MAX_VERTICES ? ['The isosurface is too intricate to draw whole.'] : [],
    level: { value, range, unit },
  };
}

function preimages(subject: Subject, { layers }: SceneRequest): Contribution {
  const colouring = layers.preimages.on && directorColouring(subject, layers);
  return colouring ? { meshes: [preimageMesh(subject, layers.preimages)], legends: [colouring.legend] } : {};
}

function flow(subject: Subject, { kind, layers }: SceneRequest): Contribution {
  const velocity = fieldChoices(subject).find(({ quantity }) => quantity.name === 'velocity');
  if (!velocity || !(layers.arrows || layers.streamlines.on)) return {};
  const speed = measure(subject, velocity.quantity, 'magnitude');
  const topSpeed = speed.range[1];
  if (!(topSpeed > 0)) return {};
  const plane = planeOf(subject, layers);
  const onSlice = kind === 'slice' || layers.slices[layers.plane];
  // On a slice coloured by the same speed, lines in its colours would vanish.
  const plain = onSlice && layers.colour.field === 'velocity';
  const bySpeed = scaleColouring(subject, speed, { map: 'viridis' });
  const colouring: Colouring = plain ? { ...bySpeed, at: () => [250, 250, 250] } : bySpeed;
  const count = layers.streamlines.on ? layers.streamlines.count : 0;
  const lines = traceStreamlines(subject, count, topSpeed, kind === 'slice' ? plane : undefined);
  const arrows = layers.arrows ? [arrowMesh(subject, plane, topSpeed, colouring)] : [];
  return { meshes: [streamlineMesh(subject, lines, colouring), ...arrows], legends: plain ? [] : [colouring.legend] };
}

function trails({ frame }: Subject, request: SceneRequest): Contribution {
  return request.layers.trails ? { meshes: [trailMesh(frame.grid, request.trails)] } : {};
}

/** The plane that a view is confined to: the slice, or the whole of a box that is one cell thick. */
function flatPlane(subject: Subject, { kind, layers }: SceneRequest): Plane | undefined {
  return kind === 'slice' || subject.frame.grid.cells[layers.plane] === 1 ? planeOf(subject, layers) : undefined;
}

function defects(subject: Subject, request: SceneRequest): Contribution {
  if (!request.layers.defects) return {};
  const { mesh, legend } = defectMarkers(subject, flatPlane(subject, request));
  return { meshes: [mesh], legends: legend && [legend] };
}

function overlays(subject: Subject, request: SceneRequest): Contribution {
  const { grid, overlays: { mesh, particles } = {} } = subject.frame;
  const plane = flatPlane(subject, request);
  return {
    traceries: [
      ...(mesh && request.layers.mesh ? [tracery(grid, 'lines', mesh, plane)] : []),
      ...(particles && request.layers.particles
        ? [tracery(grid, 'dots', particles, planeOf(subject, request.layers))]
        : []),
    ],
  };
}

function surroundings(subject: Subject, { layers, markWalls, selected }: SceneRequest): Contribution {
  const { solids, boundaries } = subject;
  return {
    meshes: [
      ...(layers.solids && solids ? solids.meshes : []),
      ...(layers.walls && boundaries ? wallMeshes(subject, boundaries, markWalls) : []),
      ...selectedWall(subject, selected),
    ],
    traceries: layers.solids && solids?.edges.length ? [{ kind: 'edges', positions: solids.edges }] : [],
  };
}

function cutWalls(subject: Subject, { layers }: SceneRequest): Contribution {
  const { frame, boundaries } = subject;
  return layers.walls && boundaries ? { meshes: [wallBars(frame.grid, boundaries, planeOf(subject, layers))] } : {};
}

/** In a slice the edges are laid on its plane, which would otherwise hide those behind it. */
function meshEdges(subject: Subject, { kind, layers }: SceneRequest): Contribution {
  const { axis, at } = planeOf(subject, layers);
  const shown = (edges: Float32Array): Float32Array =>
    kind === 'slice' ? edges.map((value, index) => (index % 3 === axis ? at : value)) : edges;
  return {
    traceries: layers.solids ? subject.meshEdges?.map((edges) => ({ kind: 'edges', positions: shown(edges) })) : [],
  };
}

const LAYERS: Readonly<Record<PaneKind, readonly ((subject: Subject, request: SceneRequest) => Contribution)[]>> = {
  '3d': [slices, glyphs, isosurface, preimages, flow, trails, defects, overlays, surroundings, meshEdges],
  slice: [slices, glyphs, flow, trails, defects, overlays, cutWalls, meshEdges],
  microscope: [microscopeScene],
};

function surfaceStyle(subject: Subject, layers: Layers): Scene['surfaces'] {
  const { isosurface, solids, clip } = layers.surfaces;
  return {
    opacities: { isosurface, preimages: isosurface, obstacles: solids, channel: solids },
    clip: clip === 'none' ? undefined : { ...planeOf(subject, layers), side: clip === 'high' ? 1 : -1 },
  };
}

export function buildScene(subject: Subject, request: SceneRequest): Scene {
  const parts = [...LAYERS[request.kind], storageNotes].map((layer) => layer(subject, request));
  return { ...sceneOf(subject, parts), surfaces: surfaceStyle(subject, request.layers) };
}

/** Rods share the wheel of a slice or a surface that has their colours, which then says how they differ. */
function withOneWheel(legends: readonly Legend[]): readonly Legend[] {
  const rods = legends.find((legend) => legend.kind === 'rods');
  const isShared = (legend: Legend): legend is WheelLegend =>
    legend.kind === 'wheel' && legend.headless === rods?.headless;
  if (!legends.some(isShared)) return legends;
  return legends
    .filter((legend) => legend !== rods)
    .map((legend) => (isShared(legend) ? { ...legend, label: `${legend.label}; z rods grey` } : legend));
}

export function sceneOf(subject: Subject, parts: readonly Contribution[]): Scene {
  const legends = withOneWheel(parts.flatMap((part) => part.legends ?? []));
  return {
    grid: subject.frame.grid,
    time: subject.frame.time,
    reduced: subject.reduced,
    fields: fieldChoices(subject),
    meshes: parts.flatMap((part) => part.meshes ?? []).filter((mesh) => mesh.indices.length > 0),
    sheets: parts.flatMap((part) => part.sheets ?? []),
    traceries: parts.flatMap((part) => part.traceries ?? []),
    overlays: Object.keys(subject.frame.overlays ?? {}),
    legends: [...new Map(legends.map((legend) => [JSON.stringify(legend), legend])).values()],
    notes: parts.flatMap((part) => part.notes ?? []),
    scale: parts.find((part) => part.scale)?.scale,
    level: parts.find((part) => part.level)?.level,
  };
}
