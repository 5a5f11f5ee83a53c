export const prettyUnit = (unit: string): string =>
  unit === 'deg'
    ? '°'
    : unit
        .replace(/\bu(?=[A-Za-z])/g, 'µ')
        .replace('^2', '²')
        .replace('^3', '³')
        .replace('^4', '⁴');

/** The largest of 1, 2 and 5 times a power of ten that does not exceed `limit`. */
export function roundBelow(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((step) => step * power <= limit) ?? 1);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
