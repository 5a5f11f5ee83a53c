import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What the package exports, and the types and members that its declarations name. */
export function libraryNames({ library, root }) {
  const declarations = readFileSync(join(root, 'dist/main/index.d.ts'), 'utf8');
  const namesMatching = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
  const members = [...declarations.matchAll(/^export (?:interface|class) (\w+)[^\n]*\{\n(.*?)^\}/gms)].map(
    ([, name, body]) => [name, namesMatching(body, /^ {2}(?:readonly )?(\w+)\??[:(]/gm)],
  );
  return {
    exports: Object.keys(library),
    declarations: namesMatching(declarations, /^export \w+ (\w+)/gm),
    ...Object.fromEntries(members),
  };
}
