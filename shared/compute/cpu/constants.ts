import { ADDRESS, type MemoryLayout, VECTOR_BYTES } from './layout';

/** Vectors that kernels load from memory, which costs less than building them from immediates inside a loop. */
export class ConstantPool {
  private readonly addresses = new Map<string, number>();
  readonly bytes = new Uint8Array(ADDRESS.data - ADDRESS.constants);

  constructor(private readonly layout: MemoryLayout) {}

  /** The address of a vector with `value` in every lane. */
  real(value: number): number {
    const Reals = this.layout.realBytes === 4 ? Float32Array : Float64Array;
    return this.place(new Uint8Array(new Reals(this.layout.lanes).fill(value).buffer));
  }

  /** The address of a vector with all bits set in the lanes that are true. */
  mask(lanes: readonly boolean[]): number {
    const { realBytes } = this.layout;
    return this.place(
      Uint8Array.from({ length: VECTOR_BYTES }, (_, i) => (lanes[Math.floor(i / realBytes)] ? 255 : 0)),
    );
  }

  private place(vector: Uint8Array): number {
    const key = vector.join();
    let address = this.addresses.get(key);
    if (address === undefined) {
      address = ADDRESS.constants + VECTOR_BYTES * this.addresses.size;
      this.bytes.set(vector, address - ADDRESS.constants);
      this.addresses.set(key, address);
    }
    return address;
  }
}
