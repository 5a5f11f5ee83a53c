import type { Axis } from '../../core/vector';
import { AXES, type Vec3, vec3 } from '../../core/vector';
import type { ProgramSpec } from '../program';
import type { Node } from './graph';
import { type Condition, Graph, nodesOf, type Store } from './graph';
import { Interpreter } from './interpreter';
import { parseModule } from './parse';
import type { Module } from './syntax';
import { Algebra, integer, list, type Value } from './values';

export const MAX_REACH = 2;

/** The channel after a program's own holds `SOLID_MARK` in solids, and one less for each cell away from them. */
export const SOLID_MARK = MAX_REACH + 1;

/** Each kernel is compiled for three neighbourhoods, so that the bulk pays nothing for boundaries. */
export type Neighbourhood = 'bulk' | 'face' | 'solid';

export interface LoweredKernel {
  readonly name: string;
  readonly everywhere: boolean;
  /** A neighbourhood that cannot occur, or that this kernel treats like a plainer one, shares that one's stores. */
  readonly stores: Readonly<Record<Neighbourhood, readonly Store[]>>;
  /** Cells this close to a face, along each axis, need the `face` variant. */
  readonly faceReach: Vec3;
  /** Cells this close to a solid need the `solid` variant; −1 if none does. */
  readonly solidReach: number;
  /** The furthest that any access goes along each axis. */
  readonly reach: Vec3;
}

export function lowerProgram(spec: ProgramSpec): LoweredKernel[] {
  const module = parseModule(spec.source);
  return [
    ...spec.kernels.map((name) => lowerKernel(spec, module, name, false)),
    ...(spec.kernelsEverywhere ?? []).map((name) => lowerKernel(spec, module, name, true)),
  ];
}

function lowerKernel(spec: ProgramSpec, module: Module, name: string, everywhere: boolean): LoweredKernel {
  const bulk = trace(spec, module, name, 'bulk', everywhere);
  const hasFaces = spec.grid.periodic.includes(false) || spec.reversed !== undefined;
  const face = hasFaces ? trace(spec, module, name, 'face', everywhere) : bulk;
  const solid = spec.solid && !everywhere ? trace(spec, module, name, 'solid', everywhere) : face;
  const nodes = nodesOf([...face, ...solid]);
  const loads = nodes.filter((node) => node.op === 'load');
  const furthest = (distances: number[]): number => Math.max(0, ...distances.map(Math.abs));
  const offsets = [...loads, ...face, ...solid].map(({ offset }) => offset);
  return {
    name,
    everywhere,
    stores: { bulk, face, solid },
    faceReach: vec3((axis) =>
      furthest(nodes.map((node) => (node.op === 'outside' && node.axis === axis ? node.distance : 0))),
    ),
    solidReach:
      solid === face ? -1 : furthest(loads.flatMap((load) => (load.channel === spec.channels ? load.offset : []))),
    reach: vec3((axis) => furthest(offsets.map((offset) => offset[axis]))),
  };
}

function trace(spec: ProgramSpec, module: Module, name: string, near: Neighbourhood, everywhere: boolean): Store[] {
  const { cells, periodic } = spec.grid;
  const graph = new Graph();
  const algebra = new Algebra(graph);
  const stores: Store[] = [];
  const stored = new Set<number>();

  const offsetOf = (value: Value): Vec3 => {
    const offset = vec3((axis) => integer(list(value)[axis]));
    if (offset.some((distance) => Math.abs(distance) > MAX_REACH)) throw new Error(`${name} reaches too far`);
    return offset;
  };
  // Along an axis of one cell every neighbour is the cell itself, and differences fold to zero.
  const wrapped = (value: Value): Vec3 => vec3((axis) => (cells[axis] === 1 ? 0 : offsetOf(value)[axis] + 0));
  const channelOf = (value: Value): number => {
    const channel = integer(value);
    if (channel < 0 || channel >= spec.channels) throw new Error(`${name} uses a field that was not allocated`);
    return channel;
  };
  const isSolid = (offset: Vec3): Condition =>
    near === 'solid' && graph.less(graph.constant(SOLID_MARK - 0.5), graph.load(spec.channels, offset));
  const active = everywhere || graph.not(isSolid([0, 0, 0]));

  const loadAcrossFaces = (channel: number, offset: Vec3): Node => {
    const axes = near !== 'bulk' && spec.reversed?.channels.includes(channel) ? spec.reversed.axes : [];
    return axes
      .filter((axis) => offset[axis] !== 0)
      .reduce(
        (value, axis) => graph.select(value, graph.neg(value), graph.outside(axis as Axis, offset[axis])),
        graph.load(channel, offset),
      );
  };

  const interpreter = new Interpreter(module, algebra, (accessor, [first, second, third], reached) => {
    switch (accessor) {
      case 'load':
        if (stored.has(channelOf(first))) throw new Error(`${name} loads a channel after storing it`);
        return loadAcrossFaces(channelOf(first), wrapped(second));
      case 'store': {
        const when = graph.and(active, reached);
        if (when) stores.push({ channel: channelOf(first), offset: wrapped(second), value: algebra.real(third), when });
        stored.add(channelOf(first));
        return false;
      }
      case 'outside': {
        const offset = offsetOf(first);
        const crossed = near === 'bulk' ? [] : AXES.filter((axis) => !periodic[axis] && offset[axis] !== 0);
        return crossed.reduce<Condition>((any, axis) => graph.or(any, graph.outside(axis, offset[axis])), false);
      }
      case 'isSolid':
        return isSolid(wrapped(first));
      case 'parameter':
        return graph.uniform(integer(first));
      default:
        return undefined;
    }
  });
  interpreter.call(name, []);
  return stores;
}
