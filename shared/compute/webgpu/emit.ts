import type { Grid } from '../../core/grid';
import { cellCount } from '../../core/grid';
import { AXES, AXIS_NAMES, type Vec3 } from '../../core/vector';
import { type Node, nodesOf, type Operator, type Store } from '../kernel/graph';
import { type LoweredKernel, SOLID_MARK } from '../kernel/lower';
import { MAX_PARAMETERS } from '../program';

export const WORKGROUP_SIZE = 64;

/** Channels lie one after another in as few storage buffers as the device's limit on a binding allows. */
export interface BufferLayout {
  readonly grid: Grid;
  readonly channelsPerBuffer: number;
  readonly buffers: number;
  readonly solidChannel: number;
}

const SPELLING: Record<Operator, (a: string, b: string, c: string) => string> = {
  add: (a, b) => `${a} + ${b}`,
  sub: (a, b) => `${a} - ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  div: (a, b) => `${a} / ${b}`,
  neg: (a) => `-${a}`,
  sqrt: (a) => `sqrt(${a})`,
  abs: (a) => `abs(${a})`,
  min: (a, b) => `min(${a}, ${b})`,
  max: (a, b) => `max(${a}, ${b})`,
  less: (a, b) => `${a} < ${b}`,
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  not: (a) => `!${a}`,
  select: (a, b, c) => `select(${a}, ${b}, ${c})`,
};

const shiftName = (axis: number, distance: number): string =>
  `${AXIS_NAMES[axis]}${distance < 0 ? 'm' : 'p'}${Math.abs(distance)}`;

function element(layout: BufferLayout, channel: number, offset: Vec3): string {
  const start = (channel % layout.channelsPerBuffer) * cellCount(layout.grid);
  const shifts = AXES.map((axis) => shiftName(axis, offset[axis])).join(' + ');
  return `data${Math.floor(channel / layout.channelsPerBuffer)}[${shifts} + ${start}u]`;
}

function expression(layout: BufferLayout, node: Node): string {
  switch (node.op) {
    case 'constant':
      return `f32(${Math.fround(node.value).toExponential()})`;
    case 'uniform':
      return `parameters[${node.index >> 2}][${node.index & 3}]`;
    case 'load':
      return element(layout, node.channel, node.offset);
    case 'outside': {
      const limit = Math.max(0, layout.grid.cells[node.axis] - node.distance);
      return `${AXIS_NAMES[node.axis]} ${node.distance < 0 ? `< ${-node.distance}u` : `>= ${limit}u`}`;
    }
    default: {
      const [a, b, c] = node.args.map(({ id }) => `v${id}`);
      return SPELLING[node.op](a, b, c);
    }
  }
}

function body(layout: BufferLayout, stores: readonly Store[]): string {
  const values = nodesOf(stores).map((node) => `let v${node.id} = ${expression(layout, node)};`);
  const writes = stores.map(({ channel, offset, value, when }) => {
    const write = `${element(layout, channel, offset)} = v${value.id};`;
    return when === true ? write : `if v${when.id} { ${write} }`;
  });
  return `{\n${[...values, ...writes].join('\n')}\n}`;
}

/** Each neighbour's share of the element index, wrapped round the box. */
function shifts({ cells }: Grid, reach: Vec3): string[] {
  const strides = [1, cells[0], cells[0] * cells[1]];
  return AXES.flatMap((axis) =>
    Array.from({ length: 2 * reach[axis] + 1 }, (_, step) => {
      const distance = step - reach[axis];
      const size = cells[axis];
      const moved = `${AXIS_NAMES[axis]} + ${((distance % size) + size) % size}u`;
      // The subtraction wraps to a huge number unless the neighbour lies past the end.
      return `let ${shiftName(axis, distance)} = min(${moved}, ${moved} - ${size}u) * ${strides[axis]}u;`;
    }),
  );
}

/**
 * The lowered kernel as straight-line WGSL. Unrolled and folded like this it leaves nothing to a driver's optimiser:
 * no private array is indexed at run time, and no term with a zero coefficient is computed.
 */
export function emitShader(layout: BufferLayout, kernel: LoweredKernel): string {
  const { cells } = layout.grid;
  const { stores, faceReach, solidReach } = kernel;
  const nearFace = AXES.filter((axis) => faceReach[axis] > 0).map((axis) => {
    const name = AXIS_NAMES[axis];
    return `(${name} < ${faceReach[axis]}u) | (${name} + ${faceReach[axis]}u >= ${cells[axis]}u)`;
  });
  const nearSolid = `${element(layout, layout.solidChannel, [0, 0, 0])} > ${SOLID_MARK - solidReach - 0.5}`;
  const branches = [
    ...(solidReach >= 0 ? [`if ${nearSolid} ${body(layout, stores.solid)}`] : []),
    ...(nearFace.length > 0 ? [`if ${nearFace.join(' | ')} ${body(layout, stores.face)}`] : []),
    body(layout, stores.bulk),
  ];
  const bindings = Array.from(
    { length: layout.buffers },
    (_, i) => `@group(0) @binding(${i + 1}) var<storage, read_write> data${i}: array<f32>;`,
  );
  return `@group(0) @binding(0) var<uniform> parameters: array<vec4f, ${MAX_PARAMETERS / 4}>;
${bindings.join('\n')}
@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
let cell = id.x + id.y * groups.x * ${WORKGROUP_SIZE}u;
if cell >= ${cellCount(layout.grid)}u { return; }
let row = cell / ${cells[0]}u;
let x = cell - row * ${cells[0]}u;
let z = row / ${cells[1]}u;
let y = row - z * ${cells[1]}u;
${shifts(layout.grid, kernel.reach).join('\n')}
${branches.join(' else ')}
}`;
}
