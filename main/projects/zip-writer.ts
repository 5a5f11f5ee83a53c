import type { FileHandle } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { OVERFLOW, SIGNATURE, SIZE, STORED, ZIP64_EXTRA, type ZipEntry } from './zip-layout';

const VERSION_WITH_ZIP64 = 45;
const FIRST_OF_JANUARY_1980 = 0x21;
const BATCH_BYTES = 4 * 2 ** 20;

/** Little-endian fields, each a width in bytes and a value. */
function record(...fields: readonly (readonly [2 | 4 | 8, number])[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((size, [width]) => size + width, 0));
  let at = 0;
  for (const [width, value] of fields) {
    at = width === 8 ? bytes.writeBigUInt64LE(BigInt(value), at) : bytes.writeUIntLE(value, at, width);
  }
  return bytes;
}

/** The part that local and central headers share. */
function description({ name, crc, size }: ZipEntry, extraLength: number): Buffer {
  const kind = record([2, VERSION_WITH_ZIP64], [2, 0], [2, STORED], [2, 0], [2, FIRST_OF_JANUARY_1980]);
  return Buffer.concat([kind, record([4, crc], [4, size], [4, size], [2, name.length], [2, extraLength])]);
}

function centralHeader(entry: ZipEntry): Buffer {
  const extra = entry.offset >= OVERFLOW ? record([2, ZIP64_EXTRA], [2, 8], [8, entry.offset]) : Buffer.alloc(0);
  return Buffer.concat([
    record([4, SIGNATURE.central], [2, VERSION_WITH_ZIP64]),
    description(entry, extra.length),
    record([2, 0], [2, 0], [2, 0], [4, 0], [4, Math.min(entry.offset, OVERFLOW)]),
    Buffer.from(entry.name),
    extra,
  ]);
}

/** Writes entries uncompressed, one after another, each with its size and checksum in front of it. */
export class ZipWriter {
  private readonly entries: ZipEntry[] = [];
  private batch: Uint8Array[] = [];
  private batchBytes = 0;

  /** `offset` is where in the file the handle stands. */
  constructor(
    private readonly handle: FileHandle,
    private offset = 0,
  ) {}

  /** The name must be ASCII, and the content under 4 GiB. */
  async add(name: string, content: Uint8Array): Promise<void> {
    const size = content.length;
    const entry = { name, offset: this.offset, method: STORED, crc: crc32(content), size, packedSize: size };
    this.entries.push(entry);
    await this.write(Buffer.concat([record([4, SIGNATURE.local]), description(entry, 0), Buffer.from(name)]));
    await this.write(content);
  }

  async finish(): Promise<void> {
    const start = this.offset;
    for (const entry of this.entries) await this.write(centralHeader(entry));
    const count = this.entries.length;
    const size = this.offset - start;
    const end = this.offset;
    const versions = record([2, VERSION_WITH_ZIP64], [2, VERSION_WITH_ZIP64], [4, 0], [4, 0]);
    await this.write(Buffer.concat([record([4, SIGNATURE.end64], [8, SIZE.end64 - 12]), versions]));
    await this.write(record([8, count], [8, count], [8, size], [8, start]));
    await this.write(record([4, SIGNATURE.locator64], [4, 0], [8, end], [4, 1]));
    const short = Math.min(count, 0xffff);
    await this.write(record([4, SIGNATURE.end], [2, 0], [2, 0], [2, short], [2, short]));
    await this.write(record([4, Math.min(size, OVERFLOW)], [4, Math.min(start, OVERFLOW)], [2, 0]));
    await this.flush();
  }

  private async write(bytes: Uint8Array): Promise<void> {
    if (this.batchBytes + bytes.length > BATCH_BYTES) await this.flush();
    this.batch.push(bytes);
    this.batchBytes += bytes.length;
    this.offset += bytes.length;
  }

  private async flush(): Promise<void> {
    const bytes = this.batch.length === 1 ? this.batch[0] : Buffer.concat(this.batch);
    [this.batch, this.batchBytes] = [[], 0];
    // Unlike write, writeFile carries on after a short write, from where the handle stands.
    await this.handle.writeFile(bytes);
  }
}
