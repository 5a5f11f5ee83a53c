import { Download } from 'lucide-react';
import type { ReactElement } from 'react';
import { axisTitle } from '../../shared/core/numbers';
import { readableUnit, unitIn } from '../../shared/drawing/units';
import { csvRow, heading } from '../../shared/formats/csv';
import { IconButton } from '../controls/Button';
import { ChartView } from '../plots/ChartView';
import type { Scene } from '../scene/scene';
import { useApp } from '../state/app';
import { useMicrograph } from '../state/experiment';
import { saveText } from '../state/files';
import { attempt } from '../state/notices';
import { useView } from '../state/view';
import { PALETTES } from '../viewport/palette';
import { lineLength } from './placement';
import { lineProfile } from './profile';

/** The brightness of both pictures along the line. */
export function ProfilePlot({ scene }: { readonly scene: Scene }): ReactElement | null {
  const experiment = useView((view) => view.experiment);
  const pixels = useMicrograph((state) => state.shown?.pixels);
  const palette = PALETTES[useApp((app) => app.theme)];
  if (!pixels) return null;
  const { distance, simulated, measured } = lineProfile(scene.grid, scene.sheets[0], experiment, pixels);
  const unit = unitIn('m', scene.reduced);
  const xUnit = readableUnit(unit, lineLength(experiment));
  const x = distance.map((along) => along / xUnit.factor);
  const curves = [
    { label: 'Simulation', x, y: simulated },
    { label: 'Micrograph', x, y: measured },
  ];
  const chart = { xTitle: axisTitle('distance', xUnit), yTitle: 'Luminance', curves };
  const table = (): string =>
    csvRow([heading('distance', unit), 'simulation', 'micrograph']) +
    distance.map((along, at) => csvRow([along, simulated[at], measured[at]])).join('');
  return (
    <section className="plot profile-plot" aria-label="Line profile">
      <div className="cluster key">
        <span className="unit grow clip">{`Luminance against ${chart.xTitle}`}</span>
        {curves.map(({ label }, index) => (
          <span key={label} style={{ color: palette.series[index] }}>
            {label}
          </span>
        ))}
        <IconButton
          icon={Download}
          label="Save the profile as CSV"
          onClick={() => attempt(() => saveText('Save the profile', 'profile', 'csv', table()))}
        />
      </div>
      <ChartView chart={chart} />
    </section>
  );
}
