import { expect, it } from 'vitest';
import { displayUnit, symbolRateText, termUnit, termValueText } from './format';

const shown = (unit, value) => `${termValueText({ unit, value }, value)} ${termUnit({ unit, value }).unit}`;

it("shows a CubeSat's budget in MHz and kbit/s, with every digit of its carrier", () => {
  expect(shown('GHz', 0.1458825)).toBe('145.8825 MHz');
  expect(shown('Mbit/s', 0.0096)).toBe('9.600 kbit/s');
  expect(shown('MHz', 0.025)).toBe('25.00 kHz');
  expect(symbolRateText(0.0096)).toBe('9.6 kbaud');
});

it('leaves a fast link, and other quantities, in their stored units', () => {
  expect(shown('GHz', 8.2125)).toBe('8.2125 GHz');
  expect(shown('dB', 0.5)).toBe('0.50 dB');
  expect(symbolRateText(25)).toBe('25 Mbaud');
});

it('chooses one unit for a whole column, by its greatest value', () => {
  expect(displayUnit('Mbit/s', [0, 0.25, 0.9]).unit).toBe('kbit/s');
  expect(displayUnit('Mbit/s', [0, 0.25, 1.2]).unit).toBe('Mbit/s');
  expect(displayUnit('Mbit/s', [0]).unit).toBe('Mbit/s');
});
