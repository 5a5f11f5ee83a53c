import access from '../../../shaders/grid/access.wgsl?raw';
import tensors from '../../../shaders/grid/tensors.wgsl?raw';
import { openProgram } from '../../compute/open';
import type { FieldSlot, GridProgram, ProgramSpec } from '../../compute/program';
import type { Grid } from '../../core/grid';
import { cellCount } from '../../core/grid';
import type { Vec3 } from '../../core/vector';
import type { SimulationContext } from '../model';

/** WGSL text for a constant. */
export const wgsl = {
  int: (value: number): string => String(value),
  bool: (value: boolean): string => String(value),
  real: (value: number): string => value.toExponential(),
  vector: (value: Vec3): string => `vec3f(${value.map(wgsl.real).join(', ')})`,
  /** A field's first channel, or −1 for one that this scenario does without. */
  field: (slot: FieldSlot | undefined): string => String(slot?.channel ?? -1),
  array: (items: readonly string[]): string => `array(${items.join(', ')})`,
};

/** Gathers the sources, constants, fields and kernels that specialise a program to one scenario. */
export class ProgramBuilder {
  private channels = 0;
  private readonly sources = [access, tensors];
  private readonly kernels: string[] = [];
  private readonly kernelsEverywhere: string[] = [];
  private readonly contents: [FieldSlot, () => ArrayLike<number>][] = [];

  private reversed: ProgramSpec['reversed'];

  constructor(readonly grid: Grid) {}

  get channelCount(): number {
    return this.channels;
  }

  /** `content` is only called once there is a program to fill, so a builder is cheap enough to plan with. */
  allocate(components: number, content?: () => ArrayLike<number>): FieldSlot {
    const slot = { channel: this.channels, components };
    this.channels += components;
    if (content) this.contents.push([slot, content]);
    return slot;
  }

  /** Makes these fields change sign across the periodic faces of each axis whose seam is negative. */
  reverseAcross(seams: readonly number[], fields: readonly (FieldSlot | undefined)[]): void {
    const axes = seams.flatMap((seam, axis) => (seam < 0 ? [axis] : []));
    const channels = fields.flatMap((field) =>
      Array.from({ length: field?.components ?? 0 }, (_, at) => (field?.channel ?? 0) + at),
    );
    if (axes.length > 0) this.reversed = { axes, channels };
  }

  include(...sources: string[]): void {
    this.sources.push(...sources);
  }

  define(constants: Readonly<Record<string, string>>): void {
    for (const [name, value] of Object.entries(constants)) this.sources.push(`const ${name} = ${value};`);
  }

  use(kernels: readonly string[], where: 'fluid' | 'everywhere' = 'fluid'): void {
    (where === 'fluid' ? this.kernels : this.kernelsEverywhere).push(...kernels);
  }

  spec(solid?: ArrayLike<number>): ProgramSpec {
    const { grid, channels } = this;
    const kernels = [...new Set(this.kernels)];
    return {
      grid,
      channels,
      solid,
      reversed: this.reversed,
      source: this.sources.join('\n'),
      kernels,
      kernelsEverywhere: [...new Set(this.kernelsEverywhere)],
    };
  }

  /** Compiles the program for the backend that the user asked for, and fills its constant fields. */
  async open({ platform, compute }: SimulationContext, solid?: ArrayLike<number>): Promise<GridProgram> {
    const program = await openProgram(platform, compute, this.spec(solid));
    try {
      this.fill(program);
    } catch (error) {
      program.dispose();
      throw error;
    }
    return program;
  }

  /** Puts every field back to what it held when the program was opened. */
  refill(program: GridProgram): void {
    const zeros = new Float32Array(cellCount(this.grid));
    for (let channel = 0; channel < this.channels; channel++) program.write({ channel, components: 1 }, zeros);
    this.fill(program);
  }

  private fill(program: GridProgram): void {
    for (const [slot, content] of this.contents) program.write(slot, content());
  }
}

/** Some of a field's components, as a field. */
export const partOf = (slot: FieldSlot, first: number, components: number): FieldSlot => ({
  channel: slot.channel + first,
  components,
});
