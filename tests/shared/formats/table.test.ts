import { expect, test } from 'vitest';
import { encodeText } from '../../../shared/core/text';
import { numbersOf, readTable } from '../../../shared/formats/tables/table';

const read = (text) => readTable(typeof text === 'string' ? encodeText(text) : text);
const plain = 'time (s),voltage (µV)\n0,1.5\n0.25,-2e-3\n';

test.each([
  ['commas', plain],
  ['semicolons and decimal commas', 'sep=;\r\ntime (s);voltage (µV)\r\n0;1,5\r\n0,25;-2E-3\r\n'],
  ['quoted decimal commas', '"time (s)","voltage (µV)"\n"0","1,5"\n"0,25","−0,002"'],
  ['blanks, under a commented heading', '# run 3 of 2024\n# time [s]  voltage [µV]\n  0   1.5\n  0.25  -2d-3\n'],
  ['titles, a row of units and empty rows', 'Cell 7, 2024,\n,,\ntime,voltage,\ns,µV,\n0,1.5,\n,,\n0.25,-0.002,\n,,\n'],
  ['a heading that repeats, and a total', `${plain.replace('\n0.25', '\ntime (s),voltage (µV)\n0.25')}Total,1.498\n`],
  ['UTF-16 and tabs', new Uint8Array(Buffer.from(`\ufeff${plain.replaceAll(',', '\t')}`, 'utf16le'))],
  ['Windows-1252 and old line ends', new Uint8Array(Buffer.from(plain.replaceAll('\n', '\r'), 'latin1'))],
])('a table with %s gives the same columns', (_, text) => {
  expect(read(text).columns.map((column) => [column.name, column.unit, ...numbersOf(column)])).toEqual([
    ['time', 's', 0, 0.25],
    ['voltage', 'µV', 1.5, -0.002],
  ]);
});

test('a column of text is an error only where its numbers are wanted, and an empty cell is NaN', () => {
  const [name, value] = read('name,value\nfirst,1\nsecond,\nthird,3\n').columns;
  expect([...numbersOf(value)]).toEqual([1, Number.NaN, 3]);
  expect(() => numbersOf(name)).toThrow(/line 2: "first" stands where a number belongs/);
});

test.each([
  ['a;b\n1;1,250\n2;2,500\n', /line 2: The comma in "1,250" could be a decimal one or mark thousands/],
  ['a;b\n1;0,5\n2;2.5\n', /line 2: "0,5" has a comma, but "2.5" in line 3/],
  ['a,b,c\n1,2,3\n4,5,6\n7,8', /line 4: This row has 2 columns, not 3/],
  ['a,b\n1,2\nsecond part\n3,4\n', /line 3: "second part" stands where a number belongs/],
  ['only words\n', /no rows of numbers/],
])('%j is refused with its line and cause', (text, message) => expect(() => read(text)).toThrow(message));
