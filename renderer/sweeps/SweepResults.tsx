import { Download, FolderOutput } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { outputsByInterest } from '../../shared/run/sweeps/result';
import { stateDiagramSvg } from '../../shared/run/sweeps/state-diagram';
import { sweepPlotSvg } from '../../shared/run/sweeps/sweep-plot';
import { Button, IconButton } from '../controls/Button';
import { Segments, Select } from '../controls/inputs';
import { chooseTarget, saveText } from '../state/files';
import { host } from '../state/host';
import { attempt, notify } from '../state/notices';
import type { OpenSweep } from '../state/sweep';
import { withNamedParameters } from './parameters';
import { ErrorsTable, PointsTable } from './tables';

type Sight = 'Errors' | 'Table' | 'Plot' | 'State diagram';

function sightsOf({ study, sweep }: OpenSweep, measured: boolean): Sight[] {
  if (!measured) return ['Table'];
  if (study) return ['Errors', 'Table'];
  return sweep.parameters.length > 1 ? ['Table', 'Plot', 'State diagram'] : ['Table', 'Plot'];
}

export function SweepResults({ shown }: { readonly shown: OpenSweep }): ReactElement {
  const { results } = shown;
  const sweep = useMemo(() => withNamedParameters(shown.sweep), [shown.sweep]);
  const [wanted, setWanted] = useState<{ sight?: Sight; output?: string; against?: number }>({});
  const want = (change: typeof wanted): void => setWanted({ ...wanted, ...change });
  const outputs = useMemo(() => outputsByInterest(results), [results]);
  const sights = sightsOf(shown, outputs.length > 0);
  const sight = sights.find((one) => one === wanted.sight) ?? sights[0];
  const output = outputs.find(({ name }) => name === wanted.output) ?? outputs.at(0);
  const against = Math.min(wanted.against ?? 0, sweep.parameters.length - 1);

  const svg = useMemo(() => {
    if (output && sight === 'Plot') return sweepPlotSvg(sweep, results, output, against);
    if (output && sight === 'State diagram')
      return stateDiagramSvg(sweep, results, output, [against, against === 0 ? 1 : 0]);
    return undefined;
  }, [sweep, results, sight, output, against]);

  async function saveFolder(): Promise<void> {
    const folder = await chooseTarget(
      'Name a folder for the sweep',
      `${sweep.title} ${shown.study ? 'convergence' : 'sweep'}`,
    );
    if (!folder) return;
    await host('sweeps.save', {
      ticket: folder.ticket,
      plot: output?.name,
      against: shown.sweep.parameters[against].key,
    });
    notify('info', `Saved ${folder.path}`);
  }

  return (
    <>
      <div className="cluster sweep-bar">
        <Segments
          label="Results as"
          value={sight}
          options={sights.map((value) => ({ value, label: value }))}
          onChange={(next) => want({ sight: next })}
        />
        {svg && (
          <>
            <Select
              label="Output"
              value={output?.name}
              options={outputs.map(({ name, label }) => ({ value: name, label }))}
              onChange={(next) => want({ output: next })}
            />
            <span className="muted">against</span>
            <Select
              label="Against"
              value={against}
              options={sweep.parameters.map(({ key }, value) => ({ value, label: key }))}
              onChange={(next) => want({ against: next })}
            />
            <IconButton
              icon={Download}
              label="Save the figure as SVG"
              onClick={() => attempt(() => saveText('Save figure', `${sweep.title} ${sight}`, 'svg', svg))}
            />
          </>
        )}
        <span className="grow" />
        <Button
          icon={FolderOutput}
          title="The table, the figures and the sweep itself, which mesogen sweep can complete on a cluster"
          onClick={() => attempt(saveFolder)}
        >
          Save to a folder…
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls. */}
      <section className="sweep-results" aria-label="Results of the sweep" tabIndex={0}>
        {svg && <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={`${sight} of ${output?.label}`} />}
        {sight === 'Table' && <PointsTable shown={{ ...shown, sweep }} outputs={outputs} />}
        {sight === 'Errors' && <ErrorsTable shown={shown} />}
      </section>
    </>
  );
}
