import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../../shared/host/codec';

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.double().filter((number) => !Object.is(number, -0)),
    fc.string(),
    fc.uint8Array(),
    fc.float32Array(),
    fc.float64Array(),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(fc.string(), tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

test('numbers, NaN and typed arrays come back as they went, at any alignment', () => {
  const survives = (sent, shift) => {
    const message = encode(sent);
    const holder = new Uint8Array(message.length + shift);
    holder.set(message, shift);
    expect(decode(holder.subarray(shift))).toEqual(sent);
  };
  fc.assert(fc.property(value, fc.nat(8), survives), { seed: 1 });
});

test('a message that is cut short is called damaged', () => {
  const message = encode({ data: new Float64Array(4) });
  for (let length = 0; length < message.length; length++) {
    expect(() => decode(message.slice(0, length))).toThrow('damaged');
  }
});
