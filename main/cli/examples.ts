import type { Command } from 'commander';
import { InputError } from '../../shared/core/errors';
import { examples } from '../../shared/scenario/examples';
import { suggestion } from '../../shared/scenario/spelling';
import { note, print, printJson, table } from './terminal';

function listExamples(json: boolean): void {
  const rows = examples.map(({ id, document: { name, model, description } }) => ({ id, name, model, description }));
  if (json) {
    printJson(rows);
    return;
  }
  print(table(rows.map(({ id, name }) => [id, String(name ?? '')])));
  note('\nRun one with "mesogen run ID", or copy it with "mesogen examples ID > scenario.json".');
}

function printExample(id: string): void {
  const example = examples.find((known) => known.id === id.toLowerCase());
  const ids = examples.map((known) => known.id);
  if (!example) throw InputError.at(id, `There is no such example. ${suggestion(id, ids)}`);
  printJson(example.document);
}

export function addExamples(program: Command): void {
  program
    .command('examples')
    .description('list the example scenarios, or print one')
    .argument('[id]', 'the example to print')
    .option('--json', 'list them as JSON')
    .action((id: string | undefined, { json = false }: { json?: boolean }) =>
      id === undefined ? listExamples(json) : printExample(id),
    );
}
