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

/** How the user wants an axis. An end that is null follows the values. */
export interface AxisChoice {
  readonly log: boolean;
  readonly min: number | null;
  readonly max: number | null;
}

export const isChosen = (choice: AxisChoice | undefined): choice is AxisChoice =>
  choice !== undefined && (choice.log || choice.min !== null || choice.max !== null);

function logarithmicMarks(low: number, high: number): number[] {
  if (high - low < 1) return ticks(10 ** low, 10 ** high, MOST_MARKS / 2);
  if (high - low > 2.5)
    return ticks(low, high, Math.min(MOST_MARKS / 2, high - low))
      .filter(Number.isInteger)
      .map((power) => Number(`1e${power}`));
  const powers = [0, 1, 2, 3].map((decade) => Math.floor(low) + decade);
  return powers
    .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
    .filter((mark) => Math.log10(mark) >= low && Math.log10(mark) <= high);
}

/** A scale that can be read backwards. On a logarithmic one, what is not positive has no share: it gives NaN. */
export function chosenScale(
  values: readonly number[],
  { log, min, max }: AxisChoice,
): Scale & { valueAt(share: number): number } {
  const along = (value: number): number => (!log ? value : value > 0 ? Math.log10(value) : Number.NaN);
  const finite = values.map(along).filter(Number.isFinite);
  const [givenLow, givenHigh] = [min, max].map((end) =>
    end === null || Number.isNaN(along(end)) ? undefined : along(end),
  );
  let low = givenLow ?? finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  let high = givenHigh ?? finite.reduce((a, b) => Math.max(a, b), finite[0] ?? 1);
  if (!(high > low) && givenLow === undefined) low = high - (Math.abs(high) / 10 || 1);
  if (!(high > low)) high = low + (Math.abs(low) / 10 || 1);
  return {
    share: (value) => (along(Number(value)) - low) / (high - low),
    valueAt: (share) => (log ? 10 ** (low + share * (high - low)) : low + share * (high - low)),
    marks: log ? logarithmicMarks(low, high) : ticks(low, high, MOST_MARKS / 2),
  };
}
