import type { Assets } from '../../shared/core/assets';
import { formatBytes } from '../../shared/core/bytes';
import { InputError } from '../../shared/core/errors';
import { checkHeader, HEADER_BYTES } from '../../shared/formats/check-header';
import { companionOf } from '../../shared/formats/readers/ludwig-names';
import { joinRanks, ranksBeside } from '../../shared/formats/readers/ranks';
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

/** A file that the user chose, with any that must come with it. */
export interface Upload {
  readonly name: string;
  readonly files: Assets;
}

async function checkedBytesOf(file: File): Promise<Uint8Array> {
  checkHeader(new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer()), file.size, file.name);
  return bytesOf(file);
}

/** Reads the first of the files with its companion, or joins those of open-Qmin's ranks. */
export async function readUpload(chosen: readonly File[]): Promise<Upload> {
  const file = chosen.find(({ name }) => companionOf(name)) ?? chosen[0];
  const ranks = ranksBeside(
    file.name,
    chosen.map(({ name }) => name),
  );
  if (ranks.length > 1) {
    const parts = await Promise.all(chosen.filter(({ name }) => ranks.includes(name)).map(checkedBytesOf));
    return { name: ranks[0], files: new Map([[ranks[0], joinRanks(parts)]]) };
  }
  const wanted = chosen.filter((one) => one === file || one.name === companionOf(file.name));
  const files = await Promise.all(wanted.map(async (one) => [one.name, await checkedBytesOf(one)] as const));
  return { name: file.name, files: new Map(files) };
}

/** Copies an upload into the project, and gives the name by which the scenario can refer to it. */
export async function attachUpload(upload: Upload): Promise<string> {
  let stored = upload.name;
  for (const [name, bytes] of upload.files) {
    const given = await host('project.addAsset', { name, bytes: new Uint8Array(bytes) });
    if (name === upload.name) stored = given;
  }
  return stored;
}

export const attachFile = async (chosen: readonly File[]): Promise<string | undefined> =>
  chosen.length > 0 ? attachUpload(await readUpload(chosen)) : undefined;
