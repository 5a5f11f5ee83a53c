/** A path as one word of a command that the user can paste into this system's shell. */
export function shellPath(path: string, platform: NodeJS.Platform = process.platform): string {
  // A leading dash would be taken for a flag.
  const word = path.startsWith('-') ? `./${path}` : path;
  if (platform !== 'win32') return /^[\w./:+,@=-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  if (/^[\w./\\:+-]+$/.test(word)) return word;
  // Double quotes suit both Windows shells, except that PowerShell expands $ and ` inside them.
  return /[$`]/.test(word) ? `'${word.replaceAll("'", "''")}'` : `"${word}"`;
}
