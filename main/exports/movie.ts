import { dirname, join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import type { Frame, Quantity } from '../../shared/core/frame';
import { AXIS_NAMES, type Axis } from '../../shared/core/vector';
import { defaultColour, fieldColouring, steadyColour } from '../../shared/drawing/colouring';
import type { Drawable } from '../../shared/drawing/drawable';
import type { MicrographSettings } from '../../shared/drawing/microscope/settings';
import { type MovieView, movieFrame } from '../../shared/drawing/movie-frame';
import { midPlane, type Plane, widestNormal } from '../../shared/drawing/plane';
import { fieldsByInterest } from '../../shared/drawing/preview';
import { isFluorescence, usesWaves } from '../../shared/physics/optics/settings';
import { type Expose, exposeHere } from '../../shared/physics/optics/wave/expose';
import type { Task } from '../../shared/solvers/model';
import { replaceFile } from '../files/write';
import { svgToPng, svgToRaster } from '../pictures/rasterise';
import { GifStream } from './gif';
import {
  type ExportPlan,
  type ExportRequest,
  fieldNamed,
  framePaths,
  namesFile,
  partOf,
  planOf,
  prepareFolder,
} from './plan';
import type { FrameSource } from './source';
import { planStoredFrames } from './stored-frames';

export interface MovieRequest extends ExportRequest {
  readonly width: number;
  readonly height: number;
  readonly framesPerSecond: number;
  /** If given, the movie shows the microscope instead of a slice. */
  readonly microscope?: MicrographSettings;
  /** Computes wave optics; on this thread unless given. */
  readonly expose?: Expose;
  /** The widest plane's middle layer unless given. */
  readonly plane?: { readonly normal: Axis; readonly layer?: number };
}

/** The fields that a picture of one quantity needs. A frame that has Q has a director without a sign. */
const fieldsFor = ({ name, kind }: Quantity): string[] => [name, 'solid', ...(kind === 'director' ? ['q'] : [])];

function chosenPlane({ grid }: Frame, { plane }: MovieRequest): Plane {
  const axis = plane?.normal ?? widestNormal(grid);
  if (plane?.layer === undefined) return midPlane(grid, axis);
  if (plane.layer < grid.cells[axis]) return { axis, at: plane.layer + 0.5 };
  const remedy = `Use 0 to ${grid.cells[axis] - 1}.`;
  throw InputError.at('plane', `There is no layer ${plane.layer} along ${AXIS_NAMES[axis]}. ${remedy}`);
}

/** A view, and the way to read each frame with no more fields than the view needs. */
interface Shot {
  readonly view: MovieView;
  read(index: number): Promise<Drawable>;
}

async function sliceShot(source: FrameSource, request: MovieRequest, last: Frame): Promise<Shot> {
  const { field, frames } = request;
  const quantity = field === undefined ? fieldsByInterest(last, source.quantities)[0] : fieldNamed(source, last, field);
  const plane = chosenPlane(last, request);
  async function read(index: number): Promise<Drawable> {
    const drawable = await source.drawable(index, fieldsFor(quantity));
    // A picture of the parts' numbers must not have them greyed out.
    return quantity.name === 'solid' ? { ...drawable, solids: undefined } : drawable;
  }
  const wanted = defaultColour(quantity.name);
  const colour = await steadyColour(
    wanted,
    frames.length,
    async (at) => fieldColouring(await read(frames[at]), quantity, wanted).legend,
  );
  return { view: { kind: 'slice', quantity, plane, colour }, read };
}

function microscopeShot(source: FrameSource, request: MovieRequest, settings: MicrographSettings, last: Frame): Shot {
  if (!last.fields.director) {
    throw InputError.at('view', 'The microscope needs a director, and there is none here. Use the slice view.');
  }
  const plane = isFluorescence(settings.mode) ? chosenPlane(last, request) : midPlane(last.grid, 2);
  return {
    view: { kind: 'microscope', settings, plane },
    read: (index) => source.drawable(index, ['director', 'order', 'solid']),
  };
}

interface Painter {
  /** The last frame as it is quickly drawn, to project the size of the export from. */
  readonly sample: Awaited<ReturnType<typeof movieFrame>>;
  /** Draws a frame as SVG by its index in the source. */
  draw(index: number, task: Task): Promise<string>;
}

async function moviePainter(source: FrameSource, request: MovieRequest): Promise<Painter> {
  const { frames, width, height, microscope, expose = exposeHere } = request;
  const lastIndex = frames[frames.length - 1];
  const last = await source.frame(lastIndex);
  const { view, read } = microscope
    ? microscopeShot(source, request, microscope, last)
    : await sliceShot(source, request, last);
  const layout = { width, height, view, title: source.title, endTime: last.time };
  const slow = view.kind === 'microscope' && usesWaves(view.settings);
  const quickView = slow
    ? ({ ...view, settings: { ...view.settings, mode: 'polarisers', optics: 'jones' } } as const)
    : view;
  const sample = await movieFrame({ ...layout, view: quickView }, await read(lastIndex), expose);
  async function draw(index: number, task: Task): Promise<string> {
    if (index === lastIndex && !slow) return sample.svg;
    return (await movieFrame(layout, await read(index), (job) => expose(job, task))).svg;
  }
  return { sample, draw };
}

async function planPictures(source: FrameSource, format: 'gif' | 'png', request: MovieRequest): Promise<ExportPlan> {
  const { frames } = request;
  const painter = await moviePainter(source, request);
  const { svg: sample, notes } = painter.sample;
  if (format === 'png') {
    const files = framePaths(request, '.png').map((path, at) => ({
      path,
      content: async (task: Task) => svgToPng(await painter.draw(frames[at], task)),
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
        const svg = await painter.draw(index, partOf({ signal, onProgress }, done, frames.length));
        await file.writeFile(gif.frame(await svgToRaster(svg)));
        onProgress?.((done + 1) / frames.length);
      }
      await file.writeFile(gif.end());
    });
  }
  return { files: [path], bytes, notes, write };
}

export function planMovie(source: FrameSource, format: 'gif' | 'png', request: MovieRequest): Promise<ExportPlan> {
  return planStoredFrames(source, request, request.microscope ? 'director' : request.field, (stored) =>
    planPictures(source, format, stored),
  );
}
