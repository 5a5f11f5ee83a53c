/**
 * The records of a ZIP archive, after PKWARE's APPNOTE. Projects use the format directly because they need what zip
 * libraries do not give together: reading in place past 4 GB, and finding entries again when the directory is lost.
 */
export const SIGNATURE = {
  local: 0x04034b50,
  central: 0x02014b50,
  end: 0x06054b50,
  end64: 0x06064b50,
  locator64: 0x07064b50,
} as const;

export const SIZE = { local: 30, central: 46, end: 22, end64: 56, locator64: 20 } as const;

export const STORED = 0;
export const DEFLATED = 8;
export const ZIP64_EXTRA = 1;
/** In a 32-bit field: the value is in the ZIP64 extra field. */
export const OVERFLOW = 0xffffffff;

export interface ZipEntry {
  readonly name: string;
  /** Of its local header. */
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
}
