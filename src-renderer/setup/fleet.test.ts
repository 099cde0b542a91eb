import { expect, it } from 'vitest';
import { copyLink, describeLink, groupIntoFleet, sharedPriority } from './fleet';

const source = {
  id: 'a',
  noradId: 1,
  frequencyGhz: 8.2,
  eirpDbw: 14,
  priority: 2,
  rules: [{ kind: 'mute' }],
};
const sBand = { id: 'b', noradId: 2, frequencyGhz: 2.25, eirpDbw: 3, priority: 7 };
const twin = { id: 'c', noradId: 3, frequencyGhz: 8.2, eirpDbw: 9, priority: 5, rules: [{ kind: 'cap' }] };
const links = [source, sBand, twin];

it('groups links by satellite, and leaves out those that have none yet', () => {
  const second = { ...sBand, id: 'd', noradId: 1 };
  const fleet = groupIntoFleet([...links, second, { id: 'e' }, { id: 'f', noradId: 'noaa' }]);
  expect(fleet.map(({ noradId }) => noradId)).toEqual([1, 2, 3]);
  expect(fleet.map((satellite) => sharedPriority(satellite.links))).toEqual([undefined, 7, 5]);
});

it("copies a link at each satellite's priority, without its standing overrides", () => {
  const result = copyLink(links, { source, noradIds: [1, 2, 3, 4], overwrites: false }, () => 'new');
  expect(result).toEqual({
    links: [
      ...links,
      { id: 'new', noradId: 2, frequencyGhz: 8.2, eirpDbw: 14, priority: 7 },
      { id: 'new', noradId: 4, frequencyGhz: 8.2, eirpDbw: 14, priority: 2 },
    ],
    added: 2,
    overwritten: 0,
    passedOver: 1,
  });
});

it('keeps the id, priority and standing overrides of a link that it overwrites', () => {
  const result = copyLink(links, { source, noradIds: [3], overwrites: true }, () => 'new');
  expect(result.links).toEqual([source, sBand, { ...twin, eirpDbw: 14 }]);
});

it("describes a CubeSat's link in MHz and kbit/s", () => {
  expect(describeLink({ name: 'UHF', frequencyGhz: 0.4375, bitRateMbps: 0.0096 })).toBe(
    'UHF, 437.5 MHz, 9.60 kbit/s',
  );
  expect(describeLink({ frequencyGhz: 'soon' })).toBe('New link');
});
