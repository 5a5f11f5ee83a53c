/** Ludwig names its raw output like `q-000001000.001-001`: the field, the step, then the number of files and this one's. */
export const LUDWIG_NAME = /(?<=^|[\\/])([A-Za-z_]+)-\d{8,9}\.(\d{3})-(\d{3})$/;

/** The file that must come with this one for it to be read, if any. */
export function companionOf(name: string): string | undefined {
  return LUDWIG_NAME.test(name) ? name.replace(LUDWIG_NAME, '$1-metadata.$2-$3') : undefined;
}
