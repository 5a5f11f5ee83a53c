export const FREE = { low: { kind: 'free' }, high: { kind: 'free' } };

/** Both faces of an axis, fixed at a value or else at the starting state. */
export function fixedAt(value?: unknown) {
  const face = { kind: 'fixed', ...(value !== undefined && { value }) };
  return { low: face, high: face };
}
