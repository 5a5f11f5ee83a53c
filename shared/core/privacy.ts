/** From the start of an absolute path to its last separator. Folders may have spaces and apostrophes in their names. */
const FOLDERS = /(?:\\\\\?\\)?(?:\b[A-Za-z]:[\\/]|\\\\|(?<![\w~%])\/)[^\n:]*[\\/]/g;

/** Leaves only the file's own name of each absolute path in a message, since its folders may name the user. */
export const withoutFolders = (text: string): string => text.replace(FOLDERS, '');
