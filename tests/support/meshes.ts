import { BoxGeometry, TorusGeometry } from 'three';

const soup = (geometry) => Array.from(geometry.toNonIndexed().attributes.position.array);

export const boxMesh = (x, y, z) => soup(new BoxGeometry(x, y, z));
export const torusMesh = (ring, tube) => soup(new TorusGeometry(ring, tube, 24, 48));

export function meshVolume(v) {
  let sum = 0;
  for (let t = 0; t < v.length; t += 9) {
    for (let a = 0; a < 3; a++) {
      const [b, c] = [(a + 1) % 3, (a + 2) % 3];
      sum += v[t + a] * (v[t + 3 + b] * v[t + 6 + c] - v[t + 3 + c] * v[t + 6 + b]);
    }
  }
  return sum / 6;
}

export function asciiStl(vertices, name = 'part') {
  const lines = [`solid ${name}`];
  for (let t = 0; t < vertices.length; t += 9) {
    const corners = [0, 3, 6].map(
      (c) =>
        `  vertex ${vertices
          .slice(t + c, t + c + 3)
          .map((v) => v.toExponential(9))
          .join(' ')}`,
    );
    lines.push('facet normal 0 0 0', ' outer loop', ...corners, ' endloop', 'endfacet');
  }
  return `${lines.join('\n')}\nendsolid ${name}\n`;
}

export function binaryStl(vertices, header = '') {
  const bytes = Buffer.alloc(84 + (50 * vertices.length) / 9);
  bytes.write(header);
  bytes.writeUInt32LE(vertices.length / 9, 80);
  for (const [at, value] of vertices.entries()) bytes.writeFloatLE(value, 96 + 50 * Math.floor(at / 9) + 4 * (at % 9));
  return bytes;
}
