import { ticks } from '../core/numbers';

export type AxisValue = number | string;

export interface Scale {
  /** From 0 to 1 along the axis. */
  share(value: AxisValue): number;
  readonly marks: readonly AxisValue[];
}

const MOST_MARKS = 8;
/** Values that differ by less than this share of their size are drawn as one. */
const INDISTINCT = 1e-9;

/** Spans the finite values, with a margin of that share of their spread at each end. */
export function linearScale(values: readonly number[], margin = 0.05): Scale {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const most = finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 1);
  const padding = most - least > INDISTINCT * Math.abs(most) ? margin * (most - least) : Math.abs(most) / 10 || 1;
  const low = least - padding;
  const high = most + padding;
  return { share: (value) => (Number(value) - low) / (high - low), marks: ticks(low, high, MOST_MARKS) };
}

/** Logarithmic where the values span two decades or more, and a row of categories where they are not numbers. */
export function parameterScale(all: readonly AxisValue[]): Scale {
  const values = [...new Set(all)];
  const numbers = values.filter((value) => typeof value === 'number');
  if (numbers.length < values.length) {
    const marks = values.filter((_, at) => at % Math.ceil(values.length / MOST_MARKS) === 0);
    return { share: (value) => (values.indexOf(value) + 0.5) / values.length, marks };
  }
  if (!(Math.min(...numbers) > 0 && Math.max(...numbers) >= 100 * Math.min(...numbers))) return linearScale(numbers);
  const decades = linearScale(numbers.map(Math.log10));
  const marks = decades.marks.filter(Number.isInteger).map((power) => Number(`1e${power}`));
  return { share: (value) => decades.share(Math.log10(Number(value))), marks };
}
