import headline from '../../assets/examples/skyrmion-poiseuille.json';

/** A scenario of the director model that its schema accepts, drawn from all its walls, solids, drives and starts. */
export function randomScenario(random) {
  const between = (low, high) => low + (high - low) * random();
  const decades = (low, high) => low * (high / low) ** random();
  const oneOf = (...options) => options[Math.floor(random() * options.length)];
  const sometimes = (chance, value) => (random() < chance ? value : undefined);
  const vector = (size) => [0, 1, 2].map(() => between(-size, size));
  const spacing = decades(1e-7, 3e-6);
  const cells = [0, 1, 2].map(() => oneOf(1, 3, 4, 5, 6, 7, 8, 9));
  const length = (least, most) => spacing * between(least, most);
  const strength = () => sometimes(0.5, decades(1e-7, 1e-3));
  const anchoring = () =>
    oneOf(
      { kind: 'zero-gradient' },
      { kind: 'free' },
      { kind: 'homeotropic', strength: strength() },
      { kind: 'planar', direction: vector(1), pretilt: between(0, 0.3), strength: strength() },
      { kind: 'conical', angle: between(0.1, 1.5), strength: strength() },
    );
  const wall = (axis) => ({
    kind: 'wall',
    anchoring: anchoring(),
    slip: sometimes(0.15, length(0, 3)),
    velocity: sometimes(0.2, vector(decades(1e-6, 1e-3)).with(axis, 0)),
  });
  const walls = (axis) => ({ low: wall(axis), high: wall(axis) });
  const open = {
    low: { kind: 'inlet', flowRate: decades(1e-6, 1e-3) * cells[1] * cells[2] * spacing ** 2 },
    high: { kind: 'outlet' },
  };
  const flow = random() < 0.75;
  const viscous = decades(0.1, 10);
  // With α3 = α6 = 0, a shear meets α4/2 + |α2| across the director and α4/2 along it. Their ratio runs up to 100.
  const contrasted = [0, -84, 0, 168 / (decades(2, 100) - 1), 84, 0];
  const usual = [7.285, -87.81, -3.965, 181.99, 60.23, -31.58].map((value) => value * between(0.9, 1.1));
  const leslie = oneOf(usual, contrasted).map((value, at) => [`alpha${at + 1}`, value * 1e-3 * viscous]);
  const obstacle = () => ({
    ...oneOf(
      { kind: 'sphere', radius: length(0.6, 2.5) },
      { kind: 'pillar', radius: length(0.6, 2) },
      { kind: 'box', size: [length(1, 3), length(1, 3), length(1, 3)] },
    ),
    anchoring: anchoring(),
  });
  const texture = () =>
    oneOf(
      { kind: 'random', seed: Math.floor(between(0, 99)) },
      { kind: 'twisted' },
      { kind: 'helix', pitch: length(6, 30) },
      ...['skyrmion', 'toron', 'hopfion'].map((kind) => ({ kind, radius: length(1, 3) })),
    );
  // The director's time to relax across one cell.
  const tick = (0.084 * viscous * spacing ** 2) / 1e-11;
  return {
    ...headline,
    grid: { cells, spacing },
    material: {
      ...Object.fromEntries(leslie),
      ...Object.fromEntries(['k11', 'k22', 'k33'].map((key) => [key, decades(2e-12, 2e-11)])),
      k24: sometimes(0.2, between(0, 4e-12)),
      pitch: sometimes(0.6, oneOf(1, -1) * length(5, 40)),
      deltaEpsilon: between(-4, 12),
      epsilonPerpendicular: between(5, 8),
      deltaChi: 1e-6,
    },
    boundaries: {
      x: oneOf('periodic', 'periodic', walls(0), flow ? open : 'periodic'),
      y: oneOf('periodic', walls(1)),
      z: oneOf('periodic', walls(2), walls(2), walls(2)),
    },
    geometry: { obstacles: sometimes(0.3, [obstacle()]) },
    flow,
    drive: {
      bodyForce: sometimes(0.4, vector(decades(1e-2, 1) * (1e-11 / spacing ** 3))),
      alignment: sometimes(0.3, { axis: vector(1), strength: between(-1e-11, 1e-11) / spacing ** 2 }),
      ...oneOf(
        {},
        {},
        { electricField: vector(0.3 / spacing) },
        { voltage: { value: between(-4, 4) } },
        { magneticField: vector(2) },
      ),
      waveforms: sometimes(0.2, { bodyForce: { kind: 'sine', frequency: 1 / tick } }),
    },
    initial: {
      director: vector(1),
      textures: sometimes(0.7, [texture()]),
      relaxFor: sometimes(0.3, tick),
      minimise: sometimes(0.1, { maxIterations: 80 }),
    },
    run: { duration: between(0.5, 3) * tick, frames: 2 },
  };
}
