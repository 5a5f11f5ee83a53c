/** A name without what people vary freely: letter case, spaces, hyphens and underscores. */
export const looseName = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '');

/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replace = table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = swapped ? table[i - 2][j - 2] + 1 : Infinity;
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, replace, swap);
    }
  }
  return table[a.length][b.length];
}

/** The choice that `typed` most likely stands for, if any is near enough. */
export function closest(typed: string, choices: readonly string[]): string | undefined {
  const word = looseName(typed.slice(0, 80));
  const [best] = choices
    .map((choice) => {
      const name = looseName(choice);
      const begins = word.length >= 3 && (name.startsWith(word) || word.startsWith(name));
      return { choice, distance: Math.min(editDistance(word, name), begins ? 1 : Infinity) };
    })
    .sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.max(1, Math.round(word.length / 3)) ? best.choice : undefined;
}

/** A sentence that leads from a wrong name to a right one. */
export function suggestion(typed: string, choices: readonly string[]): string {
  const near = closest(typed, choices);
  if (near !== undefined) return `Did you mean "${near}"?`;
  return choices.length === 0 ? 'Remove it.' : `Use one of: ${choices.join(', ')}.`;
}
