export const NOTICE = '<!-- Made by `npm run reference`. Change the declarations, not this file. -->';

export const code = (text: string): string => `\`${text}\``;

/** Text from a declaration, kept from being taken for markup. */
export const plain = (text = ''): string => text.replace(/[<*_]/g, '\\$&').replace(/\s+/g, ' ');

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [header, header.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`).join('\n');
}

export const page = (...blocks: readonly string[]): string => `${[NOTICE, ...blocks].filter(Boolean).join('\n\n')}\n`;
