import type { Command } from 'commander';
import { createProgram } from '../../main/cli/program';
import { models } from '../../shared/models/registry';
import { code, page, plain, table } from './markdown';
import { scenarioPage } from './scenario-page';

function commandSections(command: Command, prefix: string): string[] {
  const name = `${prefix} ${command.name()}`.trim();
  const help = command.createHelp();
  const children = help.visibleCommands(command).filter((child) => child.name() !== 'help');
  if (children.length > 0) return children.flatMap((child) => commandSections(child, name));
  const rows = [
    ...command.registeredArguments.map((argument) => [code(argument.name()), plain(argument.description)]),
    ...command.options.map((option) => [code(option.flags), plain(help.optionDescription(option))]),
  ];
  const usage = `${code(`${name} ${command.usage()}`)}: ${plain(command.description())}.`;
  return [`## ${name}`, usage, rows.length > 0 ? table(['Argument or option', 'Meaning'], rows) : ''];
}

/** The pages of docs/reference, by file name. */
export function referencePages(): Map<string, string> {
  const index = models.map(({ id, title }) => `- [${title}](${id}.md), ${code(`"model": "${id}"`)}`);
  return new Map([
    ['README.md', page('# Reference', ['- [Commands and options](commands.md)', ...index].join('\n'))],
    ['commands.md', page('# Commands and options', ...commandSections(createProgram(), ''))],
    ...models.map((model) => [`${model.id}.md`, scenarioPage(model)] as const),
  ]);
}
