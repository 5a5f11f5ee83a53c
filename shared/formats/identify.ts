import { viewOf } from '../core/bytes';

/** A kind of file, in words, and the way from it to one that Mesogen reads. */
export interface FileKind {
  readonly what: string;
  readonly remedy: string;
  /** Set for those that Mesogen reads, though not as a field. */
  readonly use?: 'mask' | 'mesh';
}

const AS_MASK = { use: 'mask', remedy: 'Use it as the file of a channel or an obstacle of the kind "mask".' } as const;
const AS_MESH = { use: 'mesh', remedy: 'Use it as the file of a channel or an obstacle of the kind "stl".' } as const;
const TO_PNG = 'For a mask or a pattern, save it as PNG.';
const TO_DXF = 'For a mask, export its layer as a text DXF or as SVG.';
const TO_STL = 'For a solid, export it as STL.';
const TO_CSV = 'For a field, save its sheet as CSV.';
const viaNumpy = (reader: string): string => `For a field, load it with ${reader} and save it with numpy.savez.`;

/** Each pattern is tried on the opening of a file, with a character for each byte. */
const KINDS: readonly (readonly [RegExp, FileKind])[] = [
  [/^\x89PNG/, { what: 'a PNG image', ...AS_MASK }],
  [/^(II\*\0|MM\0\*)/, { what: 'a TIFF image', ...AS_MASK }],
  [/^(?=\s*<)[\s\S]*<(svg:)?svg[\s>]/, { what: 'an SVG drawing', ...AS_MASK }],
  [/^ *0 *\r?\n *SECTION\b/m, { what: 'a DXF drawing', ...AS_MASK }],
  [/^\s*solid\b[\s\S]*\bfacet\b/i, { what: 'an STL mesh', ...AS_MESH }],
  [/^MATLAB 7\.3/, { what: 'a MATLAB 7.3 file', remedy: "Save it again with save(name, '-v7')." }],
  [/^# Created by Octave/, { what: "a file in Octave's text format", remedy: 'Save it again with save -v7.' }],
  [/^\x89HDF/, { what: 'an HDF5 file', remedy: viaNumpy('h5py') }],
  [/^CDF[^ -~]/, { what: 'a NetCDF file', remedy: viaNumpy('netCDF4') }],
  [/^\x80[^ -~][\s\S]*numpy/, { what: 'a Python pickle', remedy: viaNumpy('pickle') }],
  [/^NRRD\d/, { what: 'an NRRD file', remedy: 'For a field, save it from ParaView as VTI.' }],
  [
    /^PK[\s\S]*(\[Content_Types\]|xl\/|opendocument\.spreadsheet)/,
    { what: 'a workbook or another office file', remedy: TO_CSV },
  ],
  [/^\xd0\xcf.\xe0/s, { what: 'an old Excel workbook or another office file', remedy: TO_CSV }],
  [
    /^PK[\s\S]{28}project\.json/,
    { what: 'a Mesogen project', remedy: 'For its field, export it with --out last.vti.' },
  ],
  [/^([^ -~]\x8b|BZh\d|\xfd7zXZ|7z\xbc\xaf|\(\xb5\/\xfd)/, { what: 'a compressed file', remedy: 'Unpack it first.' }],
  [/^\xff\xd8\xff/, { what: 'a JPEG image', remedy: TO_PNG }],
  [/^GIF8[79]a/, { what: 'a GIF image', remedy: TO_PNG }],
  [/^BM[\s\S]{4}\0{4}/, { what: 'a BMP image', remedy: TO_PNG }],
  [/^RIFF[\s\S]{4}WEBP/, { what: 'a WebP image', remedy: TO_PNG }],
  [/^(II\+\0|MM\0\+)/, { what: 'a BigTIFF image', remedy: TO_PNG }],
  [/^%(PDF|!PS)/, { what: 'a PDF or PostScript document', remedy: 'For a mask, save it from Inkscape as SVG.' }],
  [/^AutoCAD Binary DXF/, { what: 'a binary DXF drawing', remedy: TO_DXF }],
  [/^AC10\d\d/, { what: 'a DWG drawing', remedy: TO_DXF }],
  [/^(\0[^ -~]\0[^ -~][\s\S]{2}\0[^ -~]{3}|%SEMI-OASIS)/, { what: 'a GDSII or OASIS layout', remedy: TO_DXF }],
  [/^ISO-10303-21/, { what: 'a STEP model', remedy: TO_STL }],
  [/^ply\s+format/, { what: 'a PLY mesh', remedy: TO_STL }],
  [/^\$MeshFormat/, { what: 'a Gmsh mesh', remedy: TO_STL }],
  [/^v( +-?[\d.e-]+){3}\s+v /m, { what: 'an OBJ mesh', remedy: TO_STL }],
  [/^\s*\{\s*"/, { what: 'a JSON file', remedy: 'For a field, save a table with the heading x, y, z, nx, ny, nz.' }],
];

const isBinaryStl = (bytes: Uint8Array): boolean =>
  bytes.length > 84 && bytes.length === 84 + 50 * viewOf(bytes).getUint32(80, true);

/** What a file is, if it is of a kind that is not a field. */
export function identify(bytes: Uint8Array): FileKind | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 2048)).replace(/^\xef\xbb\xbf/, '');
  const kind = KINDS.find(([pattern]) => pattern.test(opening))?.[1];
  return kind ?? (isBinaryStl(bytes) ? { what: 'an STL mesh', ...AS_MESH } : undefined);
}
