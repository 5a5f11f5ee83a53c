import { dirname, join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import type { Frame } from '../../shared/core/frame';
import { AXIS_NAMES, type Axis } from '../../shared/core/vector';
import { type MovieLayout, type MovieView, movieFrameSvg } from '../../shared/drawing/movie-frame';
import { fieldsByInterest } from '../../shared/drawing/preview';
import { colouringFor, midPlane, widestNormal } from '../../shared/drawing/slice';
import { type MicroscopeSettings, refractiveIndices } from '../../shared/physics/optics/microscope';
import type { Task } from '../../shared/solvers/model';
import { replaceFile } from '../files/write';
import { svgToPng, svgToRaster } from '../pictures/rasterise';
import { GifStream } from './gif';
import { type ExportPlan, type ExportRequest, fieldNamed, framePaths, namesFile, planOf, prepareFolder } from './plan';
import type { FrameSource } from './source';

/** The range of a colour map is taken from this many frames, spread over the movie. */
const RANGE_FRAMES = 16;

export interface MovieRequest extends ExportRequest {
  readonly width: number;
  readonly height: number;
  readonly framesPerSecond: number;
  /** If given, the movie shows the microscope instead of a slice. */
  readonly microscope?: MicroscopeSettings;
  /** The widest plane's middle layer unless given. */
  readonly plane?: { readonly normal: Axis; readonly layer?: number };
}

async function sliceView(source: FrameSource, request: MovieRequest, last: Frame): Promise<MovieView> {
  const { field, frames } = request;
  const quantity = field === undefined ? fieldsByInterest(last, source.quantities)[0] : fieldNamed(source, last, field);
  const normal = request.plane?.normal ?? widestNormal(last.grid);
  const layer = request.plane?.layer ?? midPlane(last.grid, normal).layer;
  const layers = last.grid.cells[normal];
  if (layer >= layers)
    throw InputError.at('plane', `There is no layer ${layer} along ${AXIS_NAMES[normal]}. Use 0 to ${layers - 1}.`);
  const samples = [last];
  for (let at = 0; quantity.kind !== 'director' && at < frames.length; at += Math.ceil(frames.length / RANGE_FRAMES)) {
    samples.push(await source.frame(frames[at], [quantity.name, 'solid']));
  }
  return { kind: 'slice', quantity, plane: { normal, layer }, colouring: colouringFor(quantity, samples) };
}

export async function planMovie(
  source: FrameSource,
  format: 'gif' | 'png',
  request: MovieRequest,
): Promise<ExportPlan> {
  const { frames, width, height, microscope } = request;
  const last = await source.frame(frames[frames.length - 1]);
  if (microscope && source.reduced) {
    throw InputError.at('view', 'The microscope needs lengths in metres, and these are not. Use the slice view.');
  }
  if (microscope && !last.fields.director) {
    throw InputError.at('view', 'The microscope needs a director, and there is none here. Use the slice view.');
  }
  const view: MovieView = microscope
    ? { kind: 'microscope', material: source.material, settings: microscope }
    : await sliceView(source, request, last);
  const layout: MovieLayout = { width, height, view, title: source.title, endTime: last.time, reduced: source.reduced };
  const fields = view.kind === 'slice' ? [view.quantity.name, 'solid'] : ['director', 'order', 'solid'];
  const draw = async (index: number): Promise<string> => movieFrameSvg(layout, await source.frame(index, fields));
  const notes = microscope ? [refractiveIndices(source.material).note ?? []].flat() : [];
  const sample = movieFrameSvg(layout, last);
  if (format === 'png') {
    const files = framePaths(request, '.png').map((path, at) => ({
      path,
      content: async () => svgToPng(await draw(frames[at])),
    }));
    return planOf(files, (await svgToPng(sample)).length * frames.length, notes);
  }
  const path = namesFile(request.path, '.gif') ? request.path : join(request.path, 'movie.gif');
  const bytes = new GifStream(request.framesPerSecond).frame(await svgToRaster(sample)).length * frames.length;
  async function write({ signal, onProgress }: Task = {}): Promise<void> {
    await prepareFolder(dirname(path), bytes);
    await replaceFile(path, async (file) => {
      const gif = new GifStream(request.framesPerSecond);
      for (const [done, index] of frames.entries()) {
        signal?.throwIfAborted();
        await file.writeFile(gif.frame(await svgToRaster(await draw(index))));
        onProgress?.((done + 1) / frames.length);
      }
      await file.writeFile(gif.end());
    });
  }
  return { files: [path], bytes, notes, write };
}
