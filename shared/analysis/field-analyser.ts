import type { Analyser, Analysis, Frame, Quantity } from '../core/frame';
import type { Grid } from '../core/grid';
import { series } from '../core/quantity';
import type { AnalysisSettings } from '../scenario/analysis';
import { MAX_LISTED_DEFECTS } from './analyser';
import { summariseFlow } from './flow';
import { checkSamplePoints, type FieldNames, readProbes, readProfiles } from './sampling';

export const defectQuantities: readonly Quantity[] = [
  series('defectCount', 'Defects', 'How many points and lines of defect there are.'),
  series('lineLength', 'Length of lines', 'The total length of the disclination lines.'),
];

/** For models without solitons: the solver's own series, probes and profiles, and the defects that `find` gives. */
export function fieldAnalyser(
  grid: Grid,
  settings: AnalysisSettings,
  quantities: readonly Quantity[],
  find: (frame: Frame) => Pick<Analysis, 'defects' | 'lines'> & Partial<Pick<Analysis, 'values'>>,
): Analyser {
  checkSamplePoints(settings, grid, true);
  const names: FieldNames = Object.fromEntries(
    quantities.map(({ name, label, unit }) => [name, { label: label.toLowerCase(), unit }]),
  );
  return {
    save: () => null,
    analyse(frame) {
      const { defects: all, lines = [], values: found } = find(frame);
      const defects = all.slice(0, MAX_LISTED_DEFECTS);
      const probes = readProbes(frame, settings, names, true);
      const { meanVelocity, maxSpeed, midplaneSpeed } = summariseFlow(frame);
      const values = {
        ...frame.values,
        ...(frame.fields.velocity && { maxSpeed }),
        ...found,
        defectCount: all.length + lines.length,
        ...(!grid.cells.includes(1) && { lineLength: lines.reduce((sum, line) => sum + line.length, 0) }),
      };
      return {
        time: frame.time,
        values: { ...values, ...Object.fromEntries(probes.map(([{ name }, value]) => [name, value])) },
        extraQuantities: probes.map(([quantity]) => quantity),
        solitons: [],
        defects,
        lines,
        profiles: readProfiles(frame, settings, names),
        summary: {
          ...values,
          ...(frame.fields.velocity && { flow: { meanVelocity, maxSpeed, midplaneSpeed } }),
          defects: defects.map((defect) => ({ ...defect })),
        },
      };
    },
  };
}
