import type { FileHandle } from 'node:fs/promises';
import { InputError } from '../../shared/core/errors';
import type { Manifest } from '../../shared/formats/project-manifest';
import { decodeManifest, encodeJson, MANIFEST, MANIFEST_COPY, MAX_JSON_BYTES } from './entries';
import { DamagedProjectError } from './errors';
import type { Entries, EntrySource } from './records';
import { ZipReader } from './zip-reader';
import { ZipWriter } from './zip-writer';

/** A saved project file, open for reading. */
export class Archive implements EntrySource {
  private constructor(
    readonly zip: ZipReader,
    readonly manifest: Manifest,
  ) {}

  /** With `rescue`, entries are also sought where the directory does not lead, which reads the whole file. */
  static open(path: string, rescue = false): Archive {
    const zip = new ZipReader(path);
    try {
      const listed = zip.readDirectory();
      if (rescue) zip.scan();
      else if (!listed || !zip.entries.has(MANIFEST)) {
        const cause = listed ? 'it has no manifest' : 'it is cut short, or its table of contents is broken';
        throw new DamagedProjectError(path, cause);
      }
      const copies = [MANIFEST, MANIFEST_COPY].flatMap((name) => zip.entries.get(name) ?? []);
      const entry = copies.find((copy) => !rescue || zip.isIntact(copy));
      if (!entry) {
        const cause = 'This is not a Mesogen project, or too little of one is left to read.';
        throw InputError.at(path, `${cause} Check the name, or copy the file again from its source.`);
      }
      return new Archive(zip, decodeManifest(zip.read(entry, MAX_JSON_BYTES), path));
    } catch (error) {
      zip.close();
      throw error;
    }
  }

  get label(): string {
    return this.zip.path;
  }

  read(name: string, limit?: number): Uint8Array {
    const entry = this.zip.entries.get(name);
    if (!entry) throw new DamagedProjectError(this.label, `${name.slice(0, 200)} is missing`);
    return this.zip.read(entry, limit);
  }
}

export async function writeArchive(handle: FileHandle, manifest: Manifest, entries: Entries): Promise<void> {
  const writer = new ZipWriter(handle);
  await writer.add(MANIFEST, encodeJson(manifest));
  for (const [name, content] of entries) await writer.add(name, content);
  await writer.add(MANIFEST_COPY, encodeJson(manifest));
  await writer.finish();
}
