import type { Frame } from '../../shared/core/frame';
import type { Check, Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { DEGREE, F64, finalValues, plates, runFor, velocityAt, wall } from '../helpers';
import { angleAt, FREE, planar, tensorCell, underSchemes } from './cells';

const [MOBILITY, KAPPA] = [0.33775, 0.05];

/** The paper's constants in its lattice units, with A0 = 1 and ρ = 2, which it leaves open. */
function twistedCell(kind: string, cells: number, flowAlignment: number, keys: object): object {
  return tensorCell({
    units: 'reduced',
    grid: { cells: [1, 1, cells], spacing: 1 },
    material: { density: 2 },
    landau: { kind: 'doi', a0: 1, gamma: 3.5 },
    elasticity: { kind: 'tensor', l1: KAPPA },
    dynamics: { kind: 'beris-edwards', mobility: MOBILITY, flowAlignment, viscosity: (2 * 0.56) / 3 },
    scheme: { kind },
    ...keys,
  });
}

const sheared = (anchoring: object, speed: number): object => ({
  z: { low: wall(anchoring, { velocity: [0, -speed, 0] }), high: wall(anchoring, { velocity: [0, speed, 0] }) },
});

const underBoth = underSchemes(['lattice-predictor-corrector', 'finite-difference']);

async function restState(simulate: Simulate, kind: string): Promise<Check[]> {
  const run = await simulate(
    twistedCell(kind, 2, 0.8, { initial: { director: [1, 2, 2], order: 0.5 }, ...runFor(200) }),
  );
  return [near('order', finalValues(run).meanOrder, 0.615963, 1e-5, 'closed form')];
}

async function twistMode(simulate: Simulate, kind: string): Promise<Check[]> {
  const keys = {
    flow: false,
    boundaries: { z: plates(planar([1, 0, 0])) },
    initial: { director: [1, '0.01 * sin(pi * z / Lz)', 0] },
    ...runFor(2000),
  };
  const { first, last } = await simulate(twistedCell(kind, 90, 0.8, keys), F64);
  const decayTime = last.time / Math.log(angleAt(first, 45, 0, 1) / angleAt(last, 45, 0, 1));
  return [within('decay time', decayTime, 90 ** 2 / (Math.PI ** 2 * MOBILITY * KAPPA), 0.01, 'closed form')];
}

async function alignment(simulate: Simulate, kind: string): Promise<Check[]> {
  const checks: Check[] = [];
  for (const [xi, angle] of [
    [0.8, 14],
    [0.85, 16.9],
  ]) {
    const keys = { boundaries: sheared(FREE, 0.002), initial: { director: [0, 1, 0] }, ...runFor(15_000) };
    const { last } = await simulate(twistedCell(kind, 4, xi, keys));
    checks.push(near(`angle at ξ = ${xi}, degrees`, angleAt(last, 2, 1, 2) / DEGREE, angle, 0.2, 'closed form'));
  }
  return checks;
}

async function opticalBounce(simulate: Simulate, kind: string): Promise<Check[]> {
  const tilt = 'pi / 2 * min(1, min(z, Lz - z) / 8)';
  const tiltsWith = async (flow: boolean): Promise<number[]> => {
    const keys = {
      flow,
      boundaries: { z: plates(planar([1, -1, 0]), planar([1, 1, 0])) },
      initial: { director: [`cos(${tilt})`, `cos(${tilt}) * sign(z - Lz / 2)`, `sqrt(2) * sin(${tilt})`] },
      ...runFor(17_000, 85),
    };
    const tilts: number[] = [];
    // The middle stays in the x–z plane. Counted from z, its angle is continuous as it passes the vertical.
    const onFrame = (frame: Frame): void => void tilts.push(90 - angleAt(frame, 45, 2, 0) / DEGREE);
    await simulate(twistedCell(kind, 91, 0.8, keys), { ...F64, onFrame });
    return tilts;
  };
  const [flowing, still] = [await tiltsWith(true), await tiltsWith(false)];
  const rise = Math.max(0, ...still.slice(1).map((angle, at) => angle - still[at]));
  return [
    near('greatest tilt with flow, degrees', Math.max(...flowing), 103.5, 8.5, 'independent computation'),
    near(
      'back through 90° and ahead of the still cell at the end',
      Number(flowing[85] < still[85] && still[85] < 90),
      1,
      0,
      'paper',
    ),
    below('greatest rise of the tilt without flow, degrees', rise, 1e-9, 'paper'),
  ];
}

async function secondaryFlow(simulate: Simulate, kind: string): Promise<Check[]> {
  const speed = 0.002;
  const sidewaysWith = async (twist: number): Promise<number[]> => {
    const textures = [{ kind: 'twisted', azimuth: '90 deg', twist }];
    const keys = { boundaries: sheared(planar([0, 1, 0]), speed), initial: { textures }, ...runFor(40_000, 4) };
    const peaks: number[] = [];
    const onFrame = (frame: Frame): void =>
      void peaks.push(
        Math.max(...Array.from({ length: 50 }, (_, cell) => Math.abs(velocityAt(frame, cell)[0]))) / speed,
      );
    await simulate(twistedCell(kind, 50, 0.85, keys), { ...F64, onFrame });
    return peaks;
  };
  const [twisted, control] = [await sidewaysWith(Math.PI), await sidewaysWith(0)];
  return [
    near('peak sideways speed over that of the walls', twisted[4], 0.04, 0.03, 'independent computation'),
    below('its relative change over the last quarter', twisted[4] / twisted[3] - 1, 0.05, 'paper'),
    below('the same peak without twist', control[4], 1e-10, 'paper'),
  ];
}

export const dennistonCases: readonly VerifyCase[] = [
  { name: 'denniston/order', quick: true, run: underBoth(restState) },
  { name: 'denniston/twist-mode', quick: true, run: underBoth(twistMode) },
  { name: 'denniston/alignment', quick: true, run: underBoth(alignment) },
  { name: 'denniston/optical-bounce', quick: false, run: underBoth(opticalBounce) },
  { name: 'denniston/secondary-flow', quick: false, run: underBoth(secondaryFlow) },
];
