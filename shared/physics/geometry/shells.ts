/** For each triangle, the number of its shell: the triangles that shared edges join it to. Shells count from 0. */
export function shellsOf(vertices: Float32Array): { shellOf: Int32Array; count: number } {
  const parents = Int32Array.from({ length: vertices.length / 9 }, (_, triangle) => triangle);
  const rootOf = (triangle: number): number => {
    let root = triangle;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  };
  // Bodies that only touch at a corner stay apart, so triangles are joined by their edges.
  const firstWithEdge = new Map<string, number>();
  const cornerAt = (corner: number): string => vertices.subarray(3 * corner, 3 * corner + 3).join();
  for (let triangle = 0; triangle < parents.length; triangle++) {
    const corners = [0, 1, 2].map((corner) => cornerAt(3 * triangle + corner)).sort();
    for (const edge of [`${corners[0]} ${corners[1]}`, `${corners[0]} ${corners[2]}`, `${corners[1]} ${corners[2]}`]) {
      const first = firstWithEdge.get(edge);
      if (first === undefined) {
        firstWithEdge.set(edge, triangle);
        continue;
      }
      parents[rootOf(triangle)] = rootOf(first);
      firstWithEdge.delete(edge);
    }
  }
  const numbers = new Map<number, number>();
  const shellOf = parents.map((_, triangle) => {
    const root = rootOf(triangle);
    if (!numbers.has(root)) numbers.set(root, numbers.size);
    return numbers.get(root) ?? 0;
  });
  return { shellOf, count: numbers.size };
}
