import { METHOD_CHANGES } from './method-changes';

/** What another order of the same arithmetic may change over a short run, as a share of a value's scale. */
const ROUND_OFF = { f32: 1e-4, f64: 1e-9 };

/** These tell of the machine, the build or the wording, and not of the result. */
const CIRCUMSTANCES = ['summary.wallSeconds', 'summary.device', 'summary.version', 'summary.warnings'];

/** Values that can be all round-off, each with the neighbour that gives its scale. */
const SCALED_BY = {
  meanVelocity: 'maxSpeed',
  meanVelocityX: 'maxSpeed',
  meanVelocityY: 'maxSpeed',
  meanVelocityZ: 'maxSpeed',
  largestDivergence: 'maxSpeed',
  balanceResidual: 'energy',
  largestRise: 'energy',
  numericalDissipation: 'energy',
};

/** How closely one check of a fixture must agree with the release. */
export function agreementFor(fixture, check, precision) {
  const change = METHOD_CHANGES.findLast((entry) => entry.fixture === fixture && entry.checks.includes(check));
  return {
    tolerance: change?.tolerance ?? ROUND_OFF[precision],
    notCompared: [...CIRCUMSTANCES, ...(change?.notCompared ?? [])],
  };
}

const largestOf = (values) => Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));

/**
 * Where `present` departs from `released`; it may have more keys. A number's scale is its own size, or that of the
 * largest in its array.
 */
export function differences(released, present, { tolerance, notCompared }) {
  function compare(before, now, path, scale) {
    if (notCompared.includes(path) || Object.is(before, now)) return [];
    if (typeof before === 'number' && typeof now === 'number' && Number.isFinite(before)) {
      if (Math.abs(now - before) <= tolerance * Math.max(scale, Math.abs(before))) return [];
    } else if (Array.isArray(before) && Array.isArray(now)) {
      if (before.length !== now.length) return [`${path}: ${before.length} items became ${now.length}`];
      const shared = Math.max(scale, largestOf(before));
      return before.flatMap((item, at) => compare(item, now[at], `${path}[${at}]`, shared));
    } else if (before instanceof Object && now instanceof Object) {
      return Object.entries(before).flatMap(([key, item]) =>
        compare(item, now[key], path ? `${path}.${key}` : key, Math.abs(before[SCALED_BY[key]] ?? 0)),
      );
    }
    return [`${path}: ${before} became ${now}`];
  }
  return compare(released, present, '', 0);
}

/** The products of a director's components, which are the same for n and −n. */
function dyadsOf(director) {
  return [...director].flatMap((component, at) => {
    const first = at - (at % 3);
    return [...director.subarray(first, first + 3)].map((other) => component * other);
  });
}

/** The orientation and the flow of a frame. Q is preferred, since it has no clear director where it is oblate. */
export const stateOf = ({ fields: { q, director, velocity } }) => ({
  orientation: q ? [...q.data] : dyadsOf(director.data),
  ...(velocity && { velocity: [...velocity.data] }),
});
