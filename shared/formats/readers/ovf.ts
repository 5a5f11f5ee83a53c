import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import { AXIS_NAMES, vec3 } from '../../core/vector';
import type { FieldFile } from '../field-set';
import { decodeSamples, malformed, sampleBytes, valueCount } from '../samples';
import { Scanner } from './scanner';

/** Binary data open with these, which tell the byte order. */
export const OVF_CHECK = { f4: 1234567, f8: 123456789012345 } as const;

const METRES = new Map(Object.entries({ m: 1, mm: 1e-3, um: 1e-6, µm: 1e-6, nm: 1e-9 }));

/** Labels ignore letter case and spaces. Gives the header up to the line that begins the data. */
function readHeader(text: Scanner): Map<string, string> {
  const header = new Map<string, string>();
  while (!text.done) {
    const [line] = text.line().split('##');
    const colon = line.indexOf(':');
    if (line !== '' && line[0] !== '#')
      throw text.error('This line lies before "# Begin: Data". Add that line, or a #.');
    const [label, value] = [line.slice(1, colon).replace(/\s/g, '').toLowerCase(), line.slice(colon + 1).trim()];
    if (colon < 0) continue;
    header.set(label, label === 'desc' ? `${header.get(label)?.slice(-4096) ?? ''}\n${value}` : value);
    if (label === 'begin' && /^data/i.test(value)) return header;
  }
  throw malformed('The OVF file has no "# Begin: Data" line.');
}

function readData(text: Scanner, kind: string, count: number): Field['data'] {
  if (/text/i.test(kind)) {
    const values = text.numbers(count);
    if (/^[-+.\d]/.test(text.peek()))
      throw malformed(`There are more than the ${count} numbers that the header gives.`);
    return values;
  }
  const type = /8/.test(kind) ? 'f8' : 'f4';
  const little = [true, false].find((order) => decodeSamples(text.rest, type, order, 1)[0] === OVF_CHECK[type]);
  if (little === undefined) throw malformed('The binary data lack their check value; a text-mode transfer does this.');
  return decodeSamples(text.rest.subarray(sampleBytes(type)), type, little, count);
}

/** OVF 1.0 and 2.0 on a rectangular mesh, as OOMMF and mumax write them. */
export function readOvf(bytes: Uint8Array): FieldFile {
  const text = new Scanner(bytes, true);
  const header = readHeader(text);
  if (/irregular/i.test(header.get('meshtype') ?? '')) {
    throw InputError.at('', "The mesh is irregular. Convert it to a rectangular one, as OOMMF's avf2ovf can.");
  }
  const number = (label: string, fallback?: number): number => {
    const value = header.has(label) ? Number(header.get(label)) : fallback;
    if (value === undefined || !Number.isFinite(value)) throw malformed(`The header gives no number for ${label}.`);
    return value;
  };
  const cells = vec3((axis) => number(`${AXIS_NAMES[axis]}nodes`));
  const metres = METRES.get(header.get('meshunit')?.toLowerCase() ?? '') ?? 1;
  const [components, multiplier] = [number('valuedim', 3), number('valuemultiplier', 1)];
  const values = readData(text, header.get('begin') ?? '', valueCount([...cells, components]));
  const data = multiplier === 1 ? values : Float64Array.from(values, (value) => value * multiplier);
  const [unit] = /^\{[^}]*\}|\S+/.exec(header.get('valueunits') ?? header.get('valueunit') ?? '') ?? ['1'];
  const time = Number(/total simulation time:\s*(\S+)/i.exec(header.get('desc') ?? '')?.[1]);
  return {
    format: header.has('valuedim') ? 'OVF 2.0' : 'OVF 1.0',
    cells,
    spacing: vec3((axis) => metres * number(`${AXIS_NAMES[axis]}stepsize`, 1)),
    time: time >= 0 ? time : undefined,
    warnings:
      Number(header.get('segmentcount')) > 1 ? ['The file has several segments, and only the first is read.'] : [],
    arrays: [
      {
        name: header.get('title') || 'm',
        components,
        data,
        unit: unit === '1' ? undefined : unit.replace(/[{}]/g, ''),
      },
    ],
  };
}
