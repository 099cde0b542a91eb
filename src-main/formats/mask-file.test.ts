import { expect, it } from 'vitest';
import { HorizonMask } from '../engine/orbit/horizon-mask';
import { textFile } from '../testing/fixtures';
import { readMask } from './mask-file';

const read = (text) => readMask(textFile(text, 'mask'));
const stk = (count, end) =>
  `stk.v.11.0\n# surveyed\nBEGIN AzElMask\n NumberOfPoints ${count}\n BEGIN AzElMaskData\n  0 5\n\n  90\t12.5\n  200   3\n${end}END AzElMask\n`;

it.each([
  ['plain CSV', '0,5\n90,12.5\n200,3'],
  ['spaces, out of order and negative', '-160 3\n0 5\n90 12.5'],
  [
    'a title, headings, units and decimal commas',
    'Roof survey 2026\r\nAzimuth;Elevation\r\ndeg;deg\r\n0;5\r\n;\r\n90;12,5\r\n200;3\r\n',
  ],
  ['swapped columns among others', 'no,"el (deg)",az (deg),note\n1,5,0,tree\n2,12.5,90,\n3,3,200,wall'],
  ['STK', stk(3, ' END AzElMaskData\n')],
  ['STK without its end mark', stk(3, '')],
])('reads %s', (_, text) => {
  expect(read(text)).toEqual([
    [0, 5],
    [90, 12.5],
    [200, 3],
  ]);
});

it.each([
  ['0,5\n90,high\n200,3', /line 2: "90,high" is not two numbers/],
  ['0,NaN\n90,12\n200,3', /line 1: "0,NaN" is not two numbers/],
  ['0,5\n90,12,5', /line 2 has more than 2 values/],
  ['0,5\n5,200', /line 2: the elevation is 200°/],
  ['az (rad),el (rad)\n0,0.1', /in radians/],
  [stk(4, ''), /has 4 points, and has 3/],
  ['azimuth,elevation', /holds no point/],
])('refuses %j with the cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it('is linear between points and wraps at north', () => {
  const mask = new HorizonMask(read('10,20\n350,0'));
  expect([0, 180, 355].map((azimuthDeg) => mask.elevationDegAt(azimuthDeg))).toEqual([10, 10, 5]);
});
