import type { Analysis, Quantity } from '../core/frame';

export type CsvCell = string | number | undefined;

/** A signed number, perhaps with a unit, which no spreadsheet can take for a command. */
const SIGNED_QUANTITY = /^[+-][\d.]+(e[+-]?\d+)?( [\p{L}\d °·/^]+)?$/iu;

function csvCell(value: CsvCell): string {
  if (typeof value !== 'string') return Number.isFinite(value) ? String(value) : '';
  // A spreadsheet would run text that opens like a formula; an apostrophe keeps it text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) && !SIGNED_QUANTITY.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvRow = (cells: readonly CsvCell[]): string => `${cells.map(csvCell).join(',')}\n`;

export const heading = (name: string, unit?: string): string => (unit ? `${name} (${unit})` : name);

/** One row a frame, with a column for each series that the run measured. Reduced quantities carry no units. */
export function seriesCsv(analyses: readonly Analysis[], quantities: readonly Quantity[], reduced: boolean): string {
  const units = new Map(quantities.map(({ name, unit }) => [name, unit]));
  const measured = new Set<string>();
  for (const { values, extraQuantities } of analyses) {
    for (const { name, unit } of extraQuantities) units.set(name, unit);
    for (const name of Object.keys(values)) measured.add(name);
  }
  const names = [...new Set([...units.keys(), ...measured])].filter((name) => measured.has(name) && name !== 'time');
  const title = (name: string, unit?: string): string => heading(name, reduced ? '' : unit);
  const rows = analyses.map(({ time, values }) => csvRow([time, ...names.map((name) => values[name])]));
  return csvRow([title('time', 's'), ...names.map((name) => title(name, units.get(name)))]) + rows.join('');
}

/** One row for each soliton in each frame. */
export function solitonsCsv(analyses: readonly Analysis[], reduced: boolean): string {
  const lengths = ['radius', 'x', 'y', 'z', 'displacementX', 'displacementY', 'displacementZ'];
  const title = (name: string, unit: string): string => heading(name, reduced ? '' : unit);
  const header = [title('time', 's'), 'id', 'charge', ...lengths.map((name) => title(name, 'm'))];
  const rows = analyses.flatMap(({ time, solitons }) =>
    solitons.map(({ id, charge, radius, position, displacement, elongation, speed, hallAngle }) =>
      csvRow([time, id, charge, radius, ...position, ...displacement, elongation, speed, hallAngle]),
    ),
  );
  return csvRow([...header, 'elongation', title('speed', 'm/s'), 'hallAngle (rad)']) + rows.join('');
}

/** One row for each point of each profile in each frame. */
export function profilesCsv(analyses: readonly Analysis[], reduced: boolean): string {
  const rows = analyses.flatMap(({ time, profiles }) =>
    profiles.flatMap(({ name, unit, distance, values }) =>
      distance.map((along, at) => csvRow([time, name, along, values[at], reduced ? '' : unit])),
    ),
  );
  const [time, distance] = reduced ? ['time', 'distance'] : ['time (s)', 'distance (m)'];
  return csvRow([time, 'profile', distance, 'value', 'unit']) + rows.join('');
}
