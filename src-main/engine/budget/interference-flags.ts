import { pointingTo } from '../interference/sky';
import { observerAt } from '../orbit/look-angles';
import { interferenceEntries } from '../scenario/interference';
import type { LinkSetup } from './link-setup';
import type { ModelFlag } from './validity';

/** Over a smooth Earth of 4/3 its radius, from a 10 m mast. */
const radioHorizonKm = (altitudeM: number): number => 4.12 * Math.sqrt(Math.max(0, altitudeM) + 10);

/** Where the interference in a budget is not what the scenario describes. */
export function interferenceFlags({ station, link, missingInterferers = [] }: LinkSetup): ModelFlag[] {
  const isHidden = interferenceEntries(link, 'terrestrial').some(
    (entry) =>
      entry.extraLossDb === undefined &&
      pointingTo(observerAt(station), entry).rangeKm >
        radioHorizonKm(station.altitudeM) + radioHorizonKm(entry.altitudeM),
  );
  const flags: (ModelFlag | false)[] = [
    isHidden && {
      code: 'beyond-horizon',
      terms: ['terrestrialDbw', 'cToIDb'],
      message:
        'A ground emitter is beyond the radio horizon, where free space overstates it. Enter its extra loss.',
    },
    missingInterferers.length > 0 && {
      code: 'missing-interferers',
      terms: ['satelliteCToIDb', 'cToIDb'],
      message: `Interferers with no elements are left out: ${missingInterferers.slice(0, 5).join(', ')}${missingInterferers.length > 5 ? ' and more' : ''}.`,
    },
  ];
  return flags.filter((flag) => flag !== false);
}
