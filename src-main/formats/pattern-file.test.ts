import { expect, it } from 'vitest';
import { textFile } from '../testing/fixtures';
import { readPattern } from './pattern-file';

const read = (text) => readPattern(textFile(text, 'pattern'));

it.each([
  'angle,gain\n0,4\n30,3.5\n60,1',
  'Range test 2026\r\nTheta;Gain (dBi)\r\n0;4\r\n30;3,5\r\n\r\n60;1\r\n',
  'angle,gain\n０,４\n30,3.5\n60,1',
  'elevation,gain\n90,4\n60,3.5\n30,1',
  'elevation,gain\n0,4\n30,3.5\n60,1',
  'angle,cross-pol dB,co-pol dB\n0,-30,4\n30,-20,3.5\n60,-25,1',
  'angle,co-pol,cross-pol\n0,4,-30\n30,3.5,-20\n60,1,-25',
])('reads the cut %j', (text) => {
  expect(read(text)).toEqual({ kind: 'cut', offAxisDeg: [0, 30, 60], gainsDb: [4, 3.5, 1] });
});

it.each([
  ['angle,gain\n0,n/a\n30,3.5\n60,1', /line 2: "n\/a" is not a number/],
  ['angle,gain\nx,4\n30,3.5\n60,1', /line 2: "x" is not a number/],
  ['0,\n30,3.5\n60,1', /line 1: "" is not a number/],
  ['az,el,gain\n0,0,1\n0,90,2\n90,0,1', /no gain at azimuth 90°, elevation 90°/],
  ['angle,gain\n0,-20\n180,30\n350,-20', /peak 180° from the axis/],
  ['angle (rad),gain\n0,4\n1,2', /angles in degrees/],
  ['angle,gain (linear)\n0,4\n1,2', /gains in dB/],
  ['azimuth,elevation\n0,0\n0,90', /no column headed "gain"/],
])('refuses %j with the cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
