import { create } from 'zustand';
import { InputError } from '../../shared/core/errors';
import { axesAlong } from '../../shared/core/vector';
import type { Picture } from '../../shared/formats/images/picture';
import { decodeMicrograph, displayedPixels, MICROGRAPH_ENDINGS, whiteLevelOf } from '../experiment/decode';
import { messageOf } from '../format';
import { normalOf } from '../scene/microscope';
import { readView } from '../scene/settings';
import { bytesOf, pickUploads } from './files';
import { host } from './host';
import { notify } from './notices';
import { useProject } from './project';
import { useChecked } from './scenario';
import type { ReadonlyStore } from './store';
import { setExperiment, useView } from './view';

interface Micrograph {
  /** The picture that the view names, with its brightness applied. */
  readonly shown?: { readonly pixels: ImageData; readonly bitmap: ImageBitmap };
  readonly failure?: string;
}

const store = create<Micrograph>(() => ({}));
export const useMicrograph: ReadonlyStore<Micrograph> = store;

/** The file that was last decoded, so that a change of brightness need not read it again. */
let decoded: { readonly key: string; readonly result: Promise<{ picture: Picture; white: number }> } | undefined;
let requests = 0;

const keyOf = (file: string): string => `${useProject.getState().serial} ${file}`;
const withWhite = (picture: Picture) => ({ picture, white: whiteLevelOf(picture) });

async function readKept(file: string): Promise<Picture> {
  const [found] = await host('project.assets', { names: [file] });
  if (!found) throw InputError.at(file, 'The project no longer holds this micrograph. Drop it on the view again.');
  return decodeMicrograph(file, found[1]);
}

/** Brings the picture into line with the view's settings. */
export async function showMicrograph(): Promise<void> {
  const request = ++requests;
  const { file, brightness, linear } = useView.getState().experiment;
  if (file === null || decoded?.key !== keyOf(file)) {
    decoded = file === null ? undefined : { key: keyOf(file), result: readKept(file).then(withWhite) };
    store.setState({}, true);
  }
  if (!decoded) return;
  try {
    const { picture, white } = await decoded.result;
    if (request !== requests) return;
    const pixels = displayedPixels(picture, brightness / white, linear);
    const bitmap = await createImageBitmap(pixels);
    if (request === requests) store.setState({ shown: { pixels, bitmap } }, true);
  } catch (error) {
    if (request === requests) store.setState({ failure: messageOf(error) }, true);
  }
}

/** Keeps a micrograph in the project, and lays it over the box to be aligned. */
export async function addMicrograph(upload: File): Promise<void> {
  const bytes = await bytesOf(upload);
  const result = withWhite(await decodeMicrograph(upload.name, bytes));
  const file = await host('project.addAsset', { name: upload.name, bytes });
  decoded = { key: keyOf(file), result: Promise.resolve(result) };
  const { cells, spacing } = useChecked.getState().good?.plan.grid ?? { cells: [1, 1, 1], spacing: 1 };
  const [across, up] = axesAlong(normalOf('microscope', useView.getState().layers)).map(
    (axis) => cells[axis] * spacing,
  );
  const { width, height, notes } = result.picture;
  setExperiment({
    ...readView({}).experiment,
    file,
    pixel: Math.max(across / width, up / height),
    centre: [across / 2, up / 2],
    line: [
      [0.15 * across, up / 2],
      [0.85 * across, up / 2],
    ],
  });
  for (const note of notes) notify('info', `${file}: ${note}`);
  if (result.white !== 1) notify('info', `${file} is stretched, so that its brightest level is white.`);
  await showMicrograph();
}

export async function chooseMicrograph(): Promise<void> {
  const [file] = await pickUploads(MICROGRAPH_ENDINGS);
  if (file) await addMicrograph(file);
}

export const removeMicrograph = (): void => setExperiment({ file: null });
