import type { Analyser, Analysis, Frame, Quantity } from '../core/frame';
import type { Grid } from '../core/grid';
import { checkedSeries, quantitiesNamed, type SeriesValues } from '../core/quantity';
import { checkedSummary } from '../core/summary';
import type { AnalysisSettings } from '../scenario/analysis';
import { MAX_LISTED_DEFECTS } from './analyser';
import { summariseFlow } from './flow';
import { fieldNamesOf } from './quantities';
import { checkSamplePoints, readProbes, readProfiles } from './sampling';

export const defectQuantities: readonly Quantity[] = quantitiesNamed(
  { name: 'defectCount', label: 'Defects', meaning: 'How many points and lines of defect there are.' },
  'lineLength',
  { name: 'disclinationCount', meaning: 'How many lines of defect there are, or points in a film.' },
  {
    name: 'disclinationLength',
    meaning: 'The length of all lines together. A point in a film counts as one cell long.',
  },
);

/** For models without solitons: the solver's own series, probes and profiles, and the defects that `find` gives. */
export function fieldAnalyser(
  grid: Grid,
  settings: AnalysisSettings,
  quantities: readonly Quantity[],
  find: (frame: Frame) => Pick<Analysis, 'defects' | 'lines'> & { readonly values?: SeriesValues },
): Analyser {
  checkSamplePoints(settings, grid, true);
  const names = fieldNamesOf(quantities);
  return {
    save: () => null,
    analyse(frame) {
      const { defects: all, lines = [], values: found } = find(frame);
      const defects = all.slice(0, MAX_LISTED_DEFECTS);
      const probes = readProbes(frame, settings, names, true);
      const { meanVelocity, maxSpeed, midplaneSpeed } = summariseFlow(frame);
      const film = grid.cells.includes(1);
      // A point in a film is a line seen end on, which crosses its one cell.
      const crossings = film ? all.length : 0;
      const lineLength = lines.reduce((sum, line) => sum + line.length, 0);
      const measured = checkedSeries({
        ...(frame.fields.velocity && { maxSpeed }),
        ...found,
        defectCount: all.length + lines.length,
        ...(!film && { lineLength }),
        disclinationCount: crossings + lines.length,
        disclinationLength: crossings * grid.spacing + lineLength,
      });
      const values = { ...frame.values, ...measured };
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
          ...checkedSummary({
            ...(frame.fields.velocity && { flow: { meanVelocity, maxSpeed, midplaneSpeed } }),
            defects: defects.map((defect) => ({ ...defect })),
          }),
        },
      };
    },
  };
}
