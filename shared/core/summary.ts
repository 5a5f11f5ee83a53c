import type { PointDefect, Soliton } from './frame';
import type { OnlyKeysOf, SeriesValues } from './quantity';
import type { Vec3 } from './vector';

interface FlowSummary {
  readonly meanVelocity: Vec3;
  readonly maxSpeed: number;
  /** The least and the greatest. */
  readonly midplaneSpeed: readonly number[];
  readonly rate?: number;
  readonly pressureDrop?: number;
  readonly ericksenNumber?: number;
  readonly reynoldsNumber?: number;
}

/** The keys that an analysis may put in summary.json. A series appears under its own name, with its last value. */
interface SummaryKeys extends SeriesValues {
  readonly flow?: FlowSummary;
  readonly solitons?: readonly Soliton[];
  readonly defects?: readonly PointDefect[];
  /** The series of the tensor order. */
  readonly order?: SeriesValues;
  readonly disclinations?: readonly { readonly length: number; readonly closed: boolean }[];
}

/** A model's part of summary.json. A key that is not declared above does not compile. */
export function checkedSummary<Given extends SummaryKeys>(
  summary: OnlyKeysOf<SummaryKeys, Given> & { readonly flow?: OnlyKeysOf<FlowSummary, NonNullable<Given['flow']>> },
): Given {
  return summary;
}

/** The units of the keys above that are not the names of series. The others are pure numbers. */
export const SUMMARY_UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    time: 's',
    meanVelocity: 'm/s',
    midplaneSpeed: 'm/s',
    speed: 'm/s',
    rate: 'm^3/s',
    pressureDrop: 'Pa',
    radius: 'm',
    position: 'm',
    displacement: 'm',
    length: 'm',
    hallAngle: 'rad',
  }),
);
