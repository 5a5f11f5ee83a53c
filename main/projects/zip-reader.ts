import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { crc32, inflateRawSync } from 'node:zlib';
import { formatBytes } from '../../shared/core/bytes';
import { readFailure } from '../files/file-errors';
import { DamagedProjectError } from './errors';
import { DEFLATED, OVERFLOW, SIGNATURE, SIZE, STORED, ZIP64_EXTRA, type ZipEntry } from './zip-layout';

export const MAX_ENTRY_BYTES = 2 ** 32 - 2;
/** We compress nothing, but a project that was unpacked and zipped again still opens. */
export const MAX_EXPANDED_BYTES = 2 ** 28;
const MAX_DIRECTORY_BYTES = 2 ** 29;
const SEARCH_BYTES = 2 ** 17;

const marker = (signature: number): Buffer => Buffer.from(Uint32Array.of(signature).buffer);
const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

/** Replaces each overflowed value, in order, from the ZIP64 extra field. */
function widened(values: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_EXTRA) at += 4 + extra.readUInt16LE(at + 2);
  let next = 0;
  return values.map((value) => (value === OVERFLOW ? read64(extra, at + 4 + 8 * next++) : value));
}

/** An archive read in place. Nothing is ever extracted, so no entry's name reaches the file system. */
export class ZipReader {
  readonly entries = new Map<string, ZipEntry>();
  readonly stats: Stats;
  private descriptor?: number;

  constructor(readonly path: string) {
    try {
      this.descriptor = openSync(path, 'r');
      this.stats = fstatSync(this.descriptor);
      this.bytesAt(0, 1);
    } catch (error) {
      this.close();
      throw readFailure(error, path);
    }
  }

  /** Fills `entries` from the directory at the end of the file. False if that is missing or broken. */
  readDirectory(): boolean {
    const tail = this.bytesAt(Math.max(0, this.stats.size - SEARCH_BYTES), SEARCH_BYTES);
    const end = tail.lastIndexOf(marker(SIGNATURE.end));
    try {
      if (end < 0) return false;
      let [size, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
      const locator = end - SIZE.locator64;
      if (locator >= 0 && tail.readUInt32LE(locator) === SIGNATURE.locator64) {
        const end64 = this.bytesAt(read64(tail, locator + 8), SIZE.end64);
        [size, start] = [read64(end64, 40), read64(end64, 48)];
      }
      if (size > MAX_DIRECTORY_BYTES || start + size > this.stats.size) return false;
      return this.addCentralHeaders(this.bytesAt(start, size));
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  /** Adds the entries that can be found from their own headers, for an archive whose directory cannot be trusted. */
  scan(): void {
    for (let offset = 0; offset + SIZE.local < this.stats.size; ) {
      const header = this.bytesAt(offset, SIZE.local + 256);
      const entry = header.readUInt32LE(0) === SIGNATURE.local ? localEntry(header, offset) : undefined;
      if (entry && this.isIntact(entry)) {
        this.entries.set(entry.name, entry);
        offset = this.dataOffset(entry) + entry.packedSize;
      } else {
        const found = this.bytesAt(offset + 1, SEARCH_BYTES).indexOf(marker(SIGNATURE.local));
        offset += found < 0 ? SEARCH_BYTES - 3 : 1 + found;
      }
    }
  }

  /** An entry's content, checked against its checksum. */
  read(entry: ZipEntry, limit = MAX_ENTRY_BYTES): Uint8Array {
    const { name, method, size, packedSize } = entry;
    const damaged = (cause: string): Error => new DamagedProjectError(this.path, `${name} ${cause}`);
    const most = Math.min(limit, method === STORED ? MAX_ENTRY_BYTES : MAX_EXPANDED_BYTES);
    if (Math.max(size, packedSize) > most) throw damaged(`would expand past the limit of ${formatBytes(most)}`);
    const start = this.dataOffset(entry);
    if (start + packedSize > this.stats.size) throw damaged('is cut short');
    let content = this.bytesAt(start, packedSize);
    try {
      if (method === DEFLATED) content = inflateRawSync(content, { maxOutputLength: Math.max(1, size) });
    } catch {
      throw damaged('cannot be unpacked');
    }
    if (content.length !== size || crc32(content) !== entry.crc) throw damaged('fails its checksum');
    return content;
  }

  isIntact(entry: ZipEntry): boolean {
    try {
      this.read(entry);
      return true;
    } catch (error) {
      if (error instanceof DamagedProjectError) return false;
      throw error;
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private addCentralHeaders(directory: Buffer): boolean {
    for (let at = 0; at < directory.length; ) {
      if (directory.readUInt32LE(at) !== SIGNATURE.central) return false;
      const nameEnd = at + SIZE.central + directory.readUInt16LE(at + 28);
      const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
      const narrow = [24, 20, 42].map((field) => directory.readUInt32LE(at + field));
      const [size, packedSize, offset] = widened(narrow, directory.subarray(nameEnd, extraEnd));
      const name = directory.toString('latin1', at + SIZE.central, nameEnd);
      const [method, crc] = [directory.readUInt16LE(at + 10), directory.readUInt32LE(at + 16)];
      this.entries.set(name, { name, offset, method, crc, size, packedSize });
      at = extraEnd + directory.readUInt16LE(at + 32);
    }
    return true;
  }

  private dataOffset({ offset }: ZipEntry): number {
    const header = this.bytesAt(offset, SIZE.local);
    if (header.length < SIZE.local) return Infinity;
    return offset + SIZE.local + header.readUInt16LE(26) + header.readUInt16LE(28);
  }

  private bytesAt(offset: number, wanted: number): Buffer {
    if (this.descriptor === undefined) throw new Error(`${this.path} is closed`);
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(wanted, this.stats.size - offset)));
    for (let done = 0; done < bytes.length; ) {
      const got = readSync(this.descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), offset + done);
      if (got === 0) return bytes.subarray(0, done);
      done += got;
    }
    return bytes;
  }
}

function localEntry(header: Buffer, offset: number): ZipEntry {
  const name = header.toString('latin1', SIZE.local, SIZE.local + header.readUInt16LE(26));
  const [crc, packedSize, size] = [14, 18, 22].map((field) => header.readUInt32LE(field));
  return { name, offset, method: header.readUInt16LE(8), crc, packedSize, size };
}
