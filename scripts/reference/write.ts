// Writes docs/reference from the declarations of the models and the commands: npm run reference
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { referencePages } from './pages';

const pages = referencePages();
rmSync('docs/reference', { recursive: true, force: true });
mkdirSync('docs/reference');
for (const [name, text] of pages) writeFileSync(`docs/reference/${name}`, text);
