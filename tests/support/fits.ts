import { MATERIAL } from '../../verification/ericksen-leslie/cells';

const planar = { kind: 'wall', anchoring: { kind: 'planar', direction: [1, 0, 0] } };

/** A small splay that decays in a 5 µm cell. */
export const decay = {
  version: 1,
  name: 'Decay',
  model: 'ericksen-leslie',
  grid: { cells: [1, 1, 20], spacing: '0.25 um' },
  material: MATERIAL,
  flow: false,
  boundaries: { z: { low: planar, high: planar } },
  initial: { director: [1, 0, '0.02 * sin(pi * z / Lz)'] },
  analysis: { probes: [{ field: 'director', position: [0, 0, '2.5 um'] }] },
  run: { duration: '50 ms', frames: 5 },
};

/** The closed form of its probe's director z for a splay constant, as a German spreadsheet saves it. */
export function decayTable(k11) {
  const rate = (k11 * (Math.PI / 5e-6) ** 2) / (MATERIAL.alpha3 - MATERIAL.alpha2);
  const rows = Array.from(
    { length: 26 },
    (_, row) => `${2 * row};${(0.02 * Math.exp(-0.002 * row * rate)).toFixed(6)}`,
  );
  return `\ufeffZelle 4\r\nZeit [ms];nz\r\n${rows.join('\r\n').replaceAll('.', ',')}\r\n`;
}
