import { expect, test } from 'vitest';
import { forEachCell } from '../../../shared/core/grid';
import { fourierTransform } from '../../../shared/numerics/fft';
import { seededRandom } from '../../../shared/numerics/random';

test.each([[[8, 4, 2]], [[12, 5, 1]], [[7, 9, 6]], [[1, 1, 1]]])('the transform on %j is the defining sum', (cells) => {
  const input = Float64Array.from({ length: 2 * cells[0] * cells[1] * cells[2] }, seededRandom(3));
  const output = input.slice();
  fourierTransform(output, cells);
  forEachCell({ cells }, (wave, a, b, c) => {
    let [real, imaginary] = [0, 0];
    forEachCell({ cells }, (at, i, j, k) => {
      const phase = -2 * Math.PI * ((a * i) / cells[0] + (b * j) / cells[1] + (c * k) / cells[2]);
      real += input[2 * at] * Math.cos(phase) - input[2 * at + 1] * Math.sin(phase);
      imaginary += input[2 * at] * Math.sin(phase) + input[2 * at + 1] * Math.cos(phase);
    });
    expect(Math.hypot(output[2 * wave] - real, output[2 * wave + 1] - imaginary)).toBeLessThan(1e-10);
  });
});
