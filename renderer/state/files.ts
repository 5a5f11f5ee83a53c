import { formatBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import { companionOf } from '../../shared/formats/readers/ludwig-names';
import type { CallInput, ChosenFile, FileExtension } from '../../shared/host/calls';
import { MAX_PARCEL_BYTES } from '../../shared/host/parcels';
import { useApp } from './app';
import { askForFile } from './dialogs';
import { host } from './host';
import { notify } from './notices';

export function chooseFile(request: CallInput<'files.choose'>): Promise<ChosenFile | undefined> {
  return useApp.getState().info?.folder === undefined ? host('files.choose', request) : askForFile(request);
}

/** A name that every file system takes. */
export function fileNameFor(title: unknown, extension?: string): string {
  const stem = String(title ?? '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '')
    .toLowerCase();
  return `${stem || 'untitled'}${extension ? `.${extension}` : ''}`;
}

/** Without an extension, the name of a new folder. */
export function chooseTarget(
  title: string,
  subject: unknown,
  extension?: FileExtension,
): Promise<ChosenFile | undefined> {
  return chooseFile({
    mode: 'save',
    title,
    extensions: extension ? [extension] : [],
    suggestedName: fileNameFor(subject, extension),
  });
}

/** Appends, or writes at a position. */
export type Write = (bytes: Uint8Array, position?: number) => Promise<void>;

/** Writes a file in pieces. It takes the place of an older one only when it is whole. */
export async function writeFile({ ticket }: ChosenFile, produce: (write: Write) => Promise<void>): Promise<void> {
  let end = 0;
  try {
    await produce((bytes, position = end) => {
      end = Math.max(end, position + bytes.length);
      return host('files.write', { ticket, position, bytes });
    });
  } catch (error) {
    await host('files.finish', { ticket, keep: false });
    throw error;
  }
  await host('files.finish', { ticket, keep: true });
}

export async function saveText(title: string, subject: unknown, extension: FileExtension, text: string): Promise<void> {
  const file = await chooseTarget(title, subject, extension);
  if (!file) return;
  await writeFile(file, (write) => write(new TextEncoder().encode(text)));
  notify('info', `Saved ${file.path}`);
}

/** Files from the machine that shows the page, through the browser's own dialog. Some formats come in pairs. */
export function pickUploads(endings: readonly string[] = []): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), {
      type: 'file',
      multiple: true,
      accept: endings.join(),
    });
    input.onchange = () => resolve([...(input.files ?? [])]);
    input.oncancel = () => resolve([]);
    input.click();
  });
}

export async function bytesOf(file: File, limit = MAX_PARCEL_BYTES / 2): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size <= limit) return new Uint8Array(await file.arrayBuffer());
  const sizes = `${formatBytes(file.size)}, and the limit is ${formatBytes(limit)}`;
  throw InputError.at(file.name, `The file has ${sizes}. Check that it is the right one, or make it smaller.`);
}

/** Copies a file and its companion into the project, and gives the name by which the scenario can refer to it. */
export async function attachFile(files: readonly File[]): Promise<string | undefined> {
  const file = files.find(({ name }) => companionOf(name)) ?? files.at(0);
  const companion = files.find(({ name }) => file && name === companionOf(file.name));
  const add = async (one: File): Promise<string> =>
    host('project.addAsset', { name: one.name, bytes: await bytesOf(one) });
  if (companion) await add(companion);
  return file && add(file);
}
