const AWKWARD = [
  '0',
  '-1',
  '1e999',
  '4294967295',
  '999999999',
  '0.5',
  'NaN',
  '',
  '"',
  '<',
  '[',
  '{',
  '\n',
  '\0',
  'null',
  '__proto__',
];

/** A copy with one to three changes: a byte, a span, the end, or a number swapped for an awkward word. */
export function mutated(original, random) {
  const pick = (count) => Math.floor(random() * count);
  let bytes = Buffer.from(original);
  for (let changes = 1 + pick(3); changes > 0; changes--) {
    // Headers and directories, where the damage matters most, lie at the ends.
    const near = pick(Math.min(bytes.length, 400));
    const at = [near, Math.max(0, bytes.length - 1 - near), pick(bytes.length)][pick(3)];
    const splice = (from, length, insert) =>
      Buffer.concat([bytes.subarray(0, from), Buffer.from(insert), bytes.subarray(from + length)]);
    const number = /\d[\d.]*/.exec(bytes.toString('latin1', at, at + 200));
    const word = AWKWARD[pick(AWKWARD.length)];
    bytes = [
      () => splice(at, 1, [pick(256)]),
      () => splice(at, 4, [255, 255, 255, [127, 255][pick(2)]]),
      () => splice(at, 1 + pick(20), []),
      () => splice(at, 0, bytes.subarray(at, at + pick(200))),
      () => bytes.subarray(0, at),
      ...Array(3).fill(() => splice(at + (number?.index ?? 0), number?.[0].length ?? 0, word)),
    ][pick(8)]();
  }
  return new Uint8Array(bytes);
}
