import type { Command } from 'commander';
import { models } from '../../shared/models/registry';
import { editorSchema } from '../../shared/run/editor-schema';
import { printJson } from './terminal';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema by which an editor completes scenarios')
    .action(() => printJson(editorSchema(models)));
}
