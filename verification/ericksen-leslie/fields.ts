import { VACUUM_PERMEABILITY, VACUUM_PERMITTIVITY } from '../../shared/core/constants';
import { cellIndex } from '../../shared/core/grid';
import type { VerifyCase } from '../case';
import { near, within } from '../checks';
import { DEGREE, directorAt, plates, runFor } from '../helpers';
import { cell, decayRate, GAMMA1, GAP, HOMEOTROPIC, MATERIAL, MIRROR, PLANAR } from './cells';

const DIELECTRIC = { ...MATERIAL, deltaEpsilon: 10, epsilonPerpendicular: 5, deltaChi: 1e-6 };
const BUMP = '0.001 * sin(pi * z / Lz)';

const thresholds: VerifyCase = {
  name: 'freedericksz/thresholds',
  quick: true,
  async run(simulate) {
    const electric = VACUUM_PERMITTIVITY * DIELECTRIC.deltaEpsilon;
    const magnetic = DIELECTRIC.deltaChi / VACUUM_PERMEABILITY;
    const modes = [
      {
        name: 'splay, by a voltage (V)',
        expected: Math.PI * Math.sqrt(MATERIAL.k11 / electric),
        drive: (value: number) => ({ voltage: { value } }),
        ...{ anchoring: PLANAR, director: [1, 0, BUMP], component: 2 },
      },
      {
        name: 'twist, by a magnetic field (T)',
        expected: (Math.PI / GAP) * Math.sqrt(MATERIAL.k22 / magnetic),
        drive: (value: number) => ({ magneticField: [0, value, 0] }),
        ...{ anchoring: PLANAR, director: [1, BUMP, 0], component: 1 },
      },
      {
        name: 'bend, by an electric field (V/m)',
        expected: (Math.PI / GAP) * Math.sqrt(MATERIAL.k33 / electric),
        drive: (value: number) => ({ electricField: [value, 0, 0] }),
        ...{ anchoring: HOMEOTROPIC, director: [BUMP, 0, 1], component: 0 },
      },
    ];
    const checks = [];
    for (const { name, expected, drive, anchoring, director, component } of modes) {
      const keys = { material: DIELECTRIC, flow: false, boundaries: { z: plates(anchoring) }, initial: { director } };
      const rateAt = (value: number): Promise<number> => {
        const scenario = cell([1, 1, 32], { ...keys, drive: drive(value), ...runFor(0.05, 2) });
        return decayRate((onFrame) => simulate(scenario, { onFrame }), 16, component);
      };
      // The decay rate falls linearly with the square of the field, through zero at the threshold.
      const [weak, strong] = [0.5 * expected, 1.5 * expected];
      const [decay, growth] = [await rateAt(weak), await rateAt(strong)];
      const threshold = Math.sqrt(weak ** 2 + ((strong ** 2 - weak ** 2) * decay) / (decay - growth));
      checks.push(within(name, threshold, expected, 0.01, 'closed form'));
    }
    return checks;
  },
};

const threeVoltCell: VerifyCase = {
  name: 'yakutovich/director-cell',
  quick: true,
  async run(simulate) {
    const material = {
      ...MATERIAL,
      k11: 17e-12,
      k22: 13e-12,
      k33: 30e-12,
      epsilonPerpendicular: 2.57,
      deltaEpsilon: 10.3,
    };
    const { last } = await simulate(
      cell([1, 1, 101], {
        grid: { cells: [1, 1, 101], spacing: 1e-6 / 101 },
        material,
        flow: false,
        boundaries: { z: plates(PLANAR) },
        drive: { voltage: { value: '3 V' } },
        initial: { director: [1, 0, '0.3 * sin(pi * z / Lz)'] },
        ...runFor(2e-3),
      }),
    );
    const tilt = (k: number): number => Math.asin(directorAt(last, k)[2]) / DEGREE;
    return [
      near('tilt in the middle (deg)', tilt(50), 65.66, 1, 'paper'),
      near('tilt at a quarter (deg)', (3 * tilt(25) + tilt(24)) / 4, 56.24, 1, 'closed form'),
    ];
  },
};

/** Over stripes at ±V on a face, in a uniform tilted director, the potential's first harmonic decays and leans. */
const electrodes: VerifyCase = {
  name: 'field/electrodes',
  quick: true,
  async run(simulate) {
    const cells = 48;
    const stripe = (from: number, level: number) => ({
      from: [from * GAP, 0, 0],
      to: [(from + 0.3) * GAP, GAP, 0],
      level,
    });
    const { last } = await simulate(
      cell([cells, 1, cells], {
        material: DIELECTRIC,
        flow: false,
        boundaries: { z: plates(MIRROR) },
        drive: { voltage: { value: 1, electrodes: [stripe(0.1, 1), stripe(0.6, -1)] } },
        initial: { director: [1, 0, 1] },
        ...runFor(0),
      }),
    );
    const harmonic = (k: number): [size: number, phase: number] => {
      let [cosine, sine] = [0, 0];
      for (let i = 0; i < cells; i++) {
        const potential = last.fields.potential.data[cellIndex(last.grid, i, 0, k)];
        cosine += potential * Math.cos((2 * Math.PI * i) / cells);
        sine += potential * Math.sin((2 * Math.PI * i) / cells);
      }
      return [Math.hypot(cosine, sine), Math.atan2(sine, cosine)];
    };
    const [[lowSize, lowPhase], [highSize, highPhase]] = [harmonic(4), harmonic(12)];
    const rise = (2 * Math.PI * 8) / cells;
    const [diagonal, across] = [
      DIELECTRIC.epsilonPerpendicular + DIELECTRIC.deltaEpsilon / 2,
      DIELECTRIC.deltaEpsilon / 2,
    ];
    const decay = Math.sqrt(diagonal ** 2 - across ** 2) / diagonal;
    return [
      within('decay per wavenumber', Math.log(lowSize / highSize) / rise, decay, 0.01, 'closed form'),
      within('lean, εxz/εzz', (highPhase - lowPhase) / rise, across / diagonal, 0.01, 'closed form'),
    ];
  },
};

/** In a uniform cell tan θ decays as exp(−∫W dt/γ1), which weighs each waveform by its mean. */
const waveforms: VerifyCase = {
  name: 'field/waveforms',
  quick: true,
  async run(simulate) {
    const [duration, strength] = [0.1, 1];
    const waves = [
      [{ kind: 'step', start: 0.02, end: 0.07 }, 0.5],
      [{ kind: 'ramp', duration: 0.08 }, 0.6],
      [{ kind: 'sine', frequency: 5 }, 2 / Math.PI],
      [{ kind: 'square', frequency: 20, duty: 0.3 }, 0.3],
    ] as const;
    const checks = [];
    for (const [alignment, mean] of waves) {
      const drive = { alignment: { strength }, waveforms: { alignment } };
      const keys = { flow: false, drive, initial: { director: [1, 0, 1] }, ...runFor(duration) };
      const [nx, , nz] = directorAt((await simulate(cell([1, 1, 1], keys))).last, 0);
      const measured = (GAMMA1 * Math.log(nz / nx)) / (strength * duration);
      checks.push(within(`mean level of a ${alignment.kind}`, measured, mean, 0.01, 'closed form'));
    }
    return checks;
  },
};

export const fieldCases = [thresholds, threeVoltCell, electrodes, waveforms];
