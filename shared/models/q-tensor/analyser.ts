import { flowAnalyser, MAX_LISTED_DEFECTS, setupOf, solitonAnalyser } from '../../analysis/analyser';
import { correlationOf } from '../../analysis/correlation';
import { findDisclinations } from '../../analysis/disclinations';
import { aspectRatioOf } from '../../analysis/domain-shape';
import { FLOW_SERIES_NAMES, fieldNamesOf } from '../../analysis/quantities';
import type { Analyser, Analysis, Frame, Json } from '../../core/frame';
import { checkedSeries, type SeriesValues } from '../../core/quantity';
import { checkedSummary } from '../../core/summary';
import type { FlowScales } from '../../solvers/model';
import type { FreeEnergy } from './free-energy';
import { frankConstants, freeEnergyOf } from './free-energy';
import { quantities } from './quantities';
import type { QTensorScenario } from './schema';
import { hasFlow } from './schema';
import { transportOf } from './transport';
import { coresOf, extremesOf } from './triangles/cores';

/** The lines of a fresh quench fill the box. All are counted and measured, but only so many points are listed. */
const MAX_LISTED_POINTS = 5000;

function orderSeries({ fields, grid }: Frame, threshold: number): SeriesValues {
  const order = fields.order.data;
  const biaxiality = fields.biaxiality.data;
  const n = fields.director.data;
  let fluid = 0;
  let nematic = 0;
  let sum = 0;
  let tilts = 0;
  let leastOrder = Infinity;
  let greatestBiaxiality = 0;
  for (let cell = 0; cell < order.length; cell++) {
    if (fields.solid?.data[cell]) continue;
    fluid++;
    sum += order[cell];
    leastOrder = Math.min(leastOrder, order[cell]);
    if (order[cell] <= threshold) continue;
    nematic++;
    tilts += Math.asin(Math.min(1, Math.abs(n[3 * cell + 2])));
    greatestBiaxiality = Math.max(greatestBiaxiality, biaxiality[cell]);
  }
  return checkedSeries({
    meanOrder: sum / fluid,
    leastOrder,
    greatestBiaxiality,
    meanTilt: tilts / (nematic || 1),
    nematicShare: nematic / fluid,
    ...(grid.cells.filter((cells) => cells > 1).length === 2 && { aspectRatio: aspectRatioOf(order, grid, threshold) }),
  });
}

function withOrder(base: Analysis, frame: Frame, threshold: number, correlated: boolean): Analysis {
  const { q, director, order } = frame.fields;
  const cores = frame.unstructured && coresOf(frame.unstructured, frame.grid);
  const { points, lines } = cores
    ? { points: cores, lines: [] }
    : findDisclinations({ q, director, order }, frame.grid);
  const correlation = correlated ? correlationOf(q.data, frame.grid) : undefined;
  const series = checkedSeries({
    ...orderSeries(frame, threshold),
    ...(frame.unstructured?.cells && extremesOf(frame.unstructured, threshold)),
    disclinationCount: points.length + lines.length,
    disclinationLength: lines.reduce((sum, { length }) => sum + length, points.length * frame.grid.spacing),
    ...correlation?.lengths,
  });
  let listed = 0;
  const longest = lines
    .toSorted((a, b) => b.length - a.length)
    .filter((line, rank) => {
      listed += line.points.length;
      return rank === 0 || listed <= MAX_LISTED_POINTS;
    });
  const defects = [...points, ...base.defects].slice(0, MAX_LISTED_DEFECTS);
  return {
    ...base,
    values: { ...base.values, ...series },
    defects,
    lines: longest,
    profiles: [...base.profiles, ...(correlation?.profiles ?? [])],
    summary: {
      ...base.summary,
      ...checkedSummary({
        order: series,
        defects: defects.map((defect) => ({ ...defect })),
        disclinations: longest.map(({ length, closed }) => ({ length, closed })),
      }),
    },
  };
}

function withoutFlow({ values, summary: { flow: _, ...summary }, ...rest }: Analysis): Analysis {
  const kept = Object.entries(values).filter(([name]) => !FLOW_SERIES_NAMES.includes(name));
  return { ...rest, values: Object.fromEntries(kept), summary };
}

/** What the Ericksen and Reynolds numbers are measured against. Without flow both are zero, and need no viscosity. */
function diffusivitiesOf(scenario: QTensorScenario, energy: FreeEnergy) {
  if (!hasFlow(scenario)) return { directorDiffusivity: Infinity, kinematicViscosity: Infinity };
  const { mobility, isotropicViscosity, density } = transportOf(scenario, energy.order);
  const [splay, twist, bend] = frankConstants(energy, energy.order);
  return {
    directorDiffusivity: (mobility * (splay + twist + bend)) / (6 * energy.order ** 2),
    kinematicViscosity: isotropicViscosity / density,
  };
}

/** Goes by the isotropic viscosity alone. */
export function flowScales(scenario: QTensorScenario): FlowScales | undefined {
  if (!hasFlow(scenario)) return undefined;
  const energy = freeEnergyOf(scenario);
  const { isotropicViscosity } = transportOf(scenario, energy.order);
  const { directorDiffusivity } = diffusivitiesOf(scenario, energy);
  return { directorDiffusivity, viscosities: [isotropicViscosity, isotropicViscosity] };
}

/** Solitons are tracked in a chiral material. Throws an InputError if a probe or a profile lies outside the box. */
export function createAnalyser(scenario: QTensorScenario, saved?: Json): Analyser {
  const energy = freeEnergyOf(scenario);
  const setup = {
    ...setupOf(scenario),
    fieldNames: fieldNamesOf(quantities),
    ...diffusivitiesOf(scenario, energy),
  };
  const base =
    energy.chirality !== 0 || setup.withHopfIndex
      ? solitonAnalyser(setup, saved ?? undefined)
      : { analyse: flowAnalyser(setup), save: () => null };
  // The order at the transition is B/3C. Without a cubic term there is no jump, and a share of S0 must serve.
  const threshold = Math.min(energy.landau.b / (6 * energy.landau.c) || Infinity, energy.order / 2);
  const analyse = (frame: Frame): Analysis => {
    const all = withOrder(base.analyse(frame), frame, threshold, scenario.analysis.correlation);
    return scenario.dynamics.kind === 'relaxation' ? withoutFlow(all) : all;
  };
  return { analyse, save: base.save };
}
