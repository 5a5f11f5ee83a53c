// Vectors of two components, and 2 × 2 matrices as pairs of rows.

export type Pair<Value = number> = readonly [Value, Value];

export const pair = <Value>(part: (index: number) => Value): Pair<Value> => [part(0), part(1)];

export function matrixTimesPair(matrix: Pair<Pair>, vector: Pair): Pair {
  return [matrix[0][0] * vector[0] + matrix[0][1] * vector[1], matrix[1][0] * vector[0] + matrix[1][1] * vector[1]];
}

export function inverseOfTwoByTwo([[a, b], [c, d]]: Pair<Pair>): Pair<Pair> {
  const determinant = a * d - b * c;
  return [
    [d / determinant, -b / determinant],
    [-c / determinant, a / determinant],
  ];
}
