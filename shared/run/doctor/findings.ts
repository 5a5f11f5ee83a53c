/** One line of the doctor's report. It holds no path that could name the user. */
export interface Finding {
  readonly label: string;
  readonly value: string;
  /** Something that should work does not. A computer without a GPU has no fault. */
  readonly fault?: boolean;
}

/** Plain text for a terminal or a bug report. */
export function reportOf(findings: readonly Finding[]): string {
  const width = Math.max(...findings.map(({ label }) => label.length));
  return findings
    .map(({ label, value, fault }) => `${label.padEnd(width)}  ${fault ? 'FAULT: ' : ''}${value}`)
    .join('\n');
}
