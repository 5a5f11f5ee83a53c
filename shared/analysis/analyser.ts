import type { Analyser, Analysis, Frame, Json, Soliton } from '../core/frame';
import type { Grid } from '../core/grid';
import type { SeriesValues } from '../core/quantity';
import { checkedSummary } from '../core/summary';
import type { Vec3 } from '../core/vector';
import type { AnalysisSettings } from '../scenario/analysis';
import { type Boundaries, gridOf } from '../scenario/boundaries';
import type { Drive } from '../scenario/drive';
import type { Initial } from '../scenario/initial';
import { waveformAt } from '../scenario/waveform';
import { midplaneLayer } from './cores';
import { directorInspector } from './director';
import { columnVelocity, confinement, driveDirection, summariseFlow, throughflow } from './flow';
import type { FlowSeriesName, SolitonSeriesName } from './quantities';
import { checkSamplePoints, type FieldNames, readProbes, readProfiles } from './sampling';
import { Tracker } from './tracker';

/** What a model with a director and a flow tells the analysis. SI. */
export interface AnalysisSetup {
  readonly grid: Grid;
  readonly boundaries: Boundaries;
  readonly settings: AnalysisSettings;
  readonly fieldNames: FieldNames;
  readonly withHopfIndex: boolean;
  /** At full strength, and the share of it that acts at a time. */
  readonly bodyForce: Vec3;
  readonly bodyForceShare: (time: number) => number;
  /** The Ericksen and Reynolds numbers are speed × gap over these, in m²/s. */
  readonly directorDiffusivity: number;
  readonly kinematicViscosity: number;
}

interface Analysed extends Pick<Parameters<typeof gridOf>[0], 'grid'> {
  readonly boundaries: Boundaries;
  readonly analysis: AnalysisSettings;
  readonly drive: Pick<Drive, 'bodyForce' | 'waveforms'>;
  readonly initial: Pick<Initial, 'textures'>;
}

/** The part of the set-up that does not depend on the model. */
export function setupOf(
  scenario: Analysed,
): Omit<AnalysisSetup, 'fieldNames' | 'directorDiffusivity' | 'kinematicViscosity'> {
  const { analysis, boundaries, drive, initial } = scenario;
  const knotted = initial.textures.some(({ kind }) => kind === 'hopfion' || kind === 'heliknoton');
  return {
    grid: gridOf(scenario),
    boundaries,
    settings: analysis,
    withHopfIndex: analysis.hopfIndex ?? knotted,
    bodyForce: drive.bodyForce,
    bodyForceShare: (time) => waveformAt(drive.waveforms.bodyForce, time),
  };
}

/** A quench starts with a defect in every tenth cell, too many to list in each frame. All are counted. */
export const MAX_LISTED_DEFECTS = 1000;

function solitonSeries(solitons: readonly Soliton[]) {
  const mean = (read: (soliton: Soliton) => number): number =>
    solitons.reduce((sum, soliton) => sum + read(soliton), 0) / (solitons.length || 1);
  return {
    solitonCount: solitons.length,
    solitonRadius: mean(({ radius }) => radius),
    solitonElongation: mean(({ elongation }) => elongation),
    solitonDisplacementX: mean(({ displacement }) => displacement[0]),
    solitonDisplacementY: mean(({ displacement }) => displacement[1]),
    solitonSpeed: mean(({ speed }) => speed),
    hallAngle: Math.atan2(
      mean(({ speed, hallAngle }) => speed * Math.sin(hallAngle)),
      mean(({ speed, hallAngle }) => speed * Math.cos(hallAngle)),
    ),
  };
}

/** Measures the flow, the probes and the profiles of one run's frames. */
export function flowAnalyser(setup: AnalysisSetup): (frame: Frame) => Analysis {
  const { grid, boundaries, settings, fieldNames, bodyForce } = setup;
  checkSamplePoints(settings, grid);
  let gap: number | undefined;
  return (frame) => {
    const { time } = frame;
    gap ??= confinement(frame, boundaries);
    const flow = summariseFlow(frame);
    const { meanVelocity, maxSpeed, midplaneSpeed } = flow;
    const probes = readProbes(frame, settings, fieldNames);
    const series: Record<FlowSeriesName, number> = {
      meanVelocityX: meanVelocity[0],
      meanVelocityY: meanVelocity[1],
      meanVelocityZ: meanVelocity[2],
      maxSpeed,
      ...throughflow(frame, boundaries, { force: bodyForce, share: setup.bodyForceShare(time) }, flow),
      ericksenNumber: (maxSpeed * gap) / setup.directorDiffusivity,
      reynoldsNumber: (maxSpeed * gap) / setup.kinematicViscosity,
    };
    const { flowRate: rate, pressureDrop, ericksenNumber, reynoldsNumber } = series;
    return {
      time,
      values: { ...frame.values, ...series, ...Object.fromEntries(probes.map(([{ name }, value]) => [name, value])) },
      extraQuantities: probes.map(([quantity]) => quantity),
      solitons: [],
      defects: [],
      profiles: readProfiles(frame, settings, fieldNames),
      summary: checkedSummary({
        ...('energy' in frame.values && { energy: frame.values.energy }),
        ...('estimatedError' in frame.values && { estimatedError: frame.values.estimatedError }),
        flow: { meanVelocity, maxSpeed, midplaneSpeed, rate, pressureDrop, ericksenNumber, reynoldsNumber },
      }),
    };
  };
}

/** Measures the flow, and tracks the director's solitons and point defects. */
export function solitonAnalyser(setup: AnalysisSetup, saved?: Json): Analyser {
  const { grid, boundaries, bodyForce } = setup;
  const analyseFlow = flowAnalyser(setup);
  const tracker = new Tracker(saved);
  let inspect: ReturnType<typeof directorInspector> | undefined;

  function analyse(frame: Frame): Analysis {
    const { time } = frame;
    inspect ??= directorInspector(grid, setup.withHopfIndex);
    const { cores, layerCharges, defects: allDefects, hopfIndex } = inspect(frame.fields.director.data);
    const defects = allDefects.slice(0, MAX_LISTED_DEFECTS);
    const flow = analyseFlow(frame);
    const { meanVelocityX, meanVelocityY, meanVelocityZ } = flow.values;
    const drive = driveDirection(boundaries, bodyForce, {
      meanVelocity: [meanVelocityX, meanVelocityY, meanVelocityZ],
    });
    const carriedAt = (position: Vec3): Vec3 => columnVelocity(frame, position);
    const { solitons, births, deaths } = tracker.follow({ time, grid, cores, carriedAt, drive });
    const series: Record<Exclude<SolitonSeriesName, 'hopfIndex'>, number> = {
      ...solitonSeries(solitons),
      solitonBirths: births,
      solitonDeaths: deaths,
      charge: layerCharges[midplaneLayer(grid)],
      defectCount: allDefects.length,
    };
    const hopf: SeriesValues = hopfIndex === undefined ? {} : { hopfIndex };
    const heights = layerCharges.map((_, k) => (k + 0.5) * grid.spacing);
    return {
      ...flow,
      values: { ...flow.values, ...series, ...hopf },
      solitons,
      defects,
      profiles: [...flow.profiles, { name: 'Charge per layer', unit: '', distance: heights, values: layerCharges }],
      summary: {
        ...flow.summary,
        ...checkedSummary({
          solitons: solitons.map((soliton) => ({ ...soliton })),
          defects: defects.map((defect) => ({ ...defect })),
          ...hopf,
        }),
      },
    };
  }

  return { analyse, save: () => tracker.save() };
}
