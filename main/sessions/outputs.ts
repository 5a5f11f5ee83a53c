import { join } from 'node:path';
import type { Json, Quantity } from '../../shared/core/frame';
import { previewSvg } from '../../shared/drawing/preview';
import { unitIn } from '../../shared/drawing/units';
import { seriesCsv } from '../../shared/formats/csv';
import { fieldSetOf } from '../../shared/formats/field-set';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { writeVti } from '../../shared/formats/vti-writer';
import { modelOf } from '../../shared/models/registry';
import type { FrameRecord } from '../../shared/run/run';
import { hasReducedUnits } from '../../shared/scenario/reduced';
import { jsonText, replaceFile } from '../files/write';
import { runDrawables } from '../pictures/drawables';
import { svgToPng } from '../pictures/rasterise';
import { frameWithFields } from '../projects/frame-with-fields';
import type { Project } from '../projects/project';

/** The content of summary.json: the model's own keys, and how the run went. */
export interface Summary {
  readonly status: RunInfo['status'];
  readonly time: number;
  readonly wallSeconds: number;
  readonly backend: 'gpu' | 'cpu';
  readonly precision: 'f32' | 'f64';
  readonly steps: Readonly<Record<string, number>>;
  readonly [key: string]: Json;
}

export const titleOf = ({ scenario }: Pick<RunInfo, 'scenario'>): string => String(scenario.name ?? 'Untitled');

/** The model's quantities, without units where the scenario's numbers are reduced. */
export function quantitiesOf({ scenario }: Pick<RunInfo, 'scenario'>): { quantities: Quantity[]; reduced: boolean } {
  const model = modelOf(scenario);
  const reduced = hasReducedUnits(model.schema.safeParse(scenario).data ?? scenario);
  return { quantities: model.quantities.map((q) => ({ ...q, unit: unitIn(q.unit, reduced) })), reduced };
}

export function summaryOf(run: RunInfo, { frame, analysis, steps, wallSeconds }: FrameRecord): Summary {
  const stretch = run.provenance.at(-1);
  return {
    name: titleOf(run),
    model: String(run.scenario.model),
    status: run.status,
    ...(run.error !== undefined && { error: run.error }),
    time: frame.time,
    wallSeconds,
    backend: stretch?.backend ?? 'cpu',
    precision: stretch?.precision ?? run.compute.precision,
    device: stretch?.device ?? '',
    steps,
    ...analysis.summary,
    plan: Object.fromEntries(stretch?.figures.map(({ name, value }) => [name, value]) ?? []),
    warnings: stretch?.warnings ?? [],
    version: stretch?.version ?? '',
  };
}

export interface OutputOptions {
  /** Turns the preview into a PNG; on this thread unless given. */
  readonly rasterise?: (svg: Promise<string>) => Promise<Uint8Array>;
  /** Other work on the project, which goes on while the preview is rasterised. */
  readonly meanwhile?: () => Promise<void>;
}

async function drawPreview(project: Project, run: RunInfo, record: FrameRecord, summary: Summary): Promise<string> {
  const ending =
    { finished: '', failed: '  ·  last good frame of a failed run' }[run.status as string] ?? '  ·  unfinished';
  const subtitle = `${modelOf(run.scenario).title}  ·  ${summary.backend.toUpperCase()}, ${summary.precision}${ending}`;
  const drawable = await runDrawables(project, run)(record.frame);
  return previewSvg({ ...drawable, title: titleOf(run), subtitle, analysis: record.analysis });
}

/** Writes summary.json and series.csv up to a run's last frame, and final.vti and preview.png of its last fields. */
export async function writeOutputs(
  project: Project,
  runId: string,
  folder: string,
  { rasterise = async (svg) => svgToPng(await svg), meanwhile }: OutputOptions = {},
): Promise<Summary> {
  const run = project.run(runId);
  const summary = summaryOf(run, await project.frame(runId, run.frames - 1, []));
  const record = await frameWithFields(project, runId, run.frames - 1);
  const { quantities, reduced } = quantitiesOf(run);
  const writePreview = async (): Promise<void> =>
    replaceFile(join(folder, 'preview.png'), await rasterise(drawPreview(project, run, record, summary)));
  const writeData = async (): Promise<void> => {
    await replaceFile(join(folder, 'series.csv'), seriesCsv(await project.analyses(runId), quantities, reduced));
    await replaceFile(join(folder, 'final.vti'), writeVti(fieldSetOf(record.frame, quantities)));
    await replaceFile(join(folder, 'summary.json'), jsonText(summary));
    await meanwhile?.();
  };
  // Neither may still be writing when the other's failure is reported.
  for (const outcome of await Promise.allSettled([writePreview(), writeData()])) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
  return summary;
}
