import { plannedMount } from '../antenna/mount';
import { slantRangeKm } from '../orbit/round-earth';
import { type Interference, interferenceEntries } from '../scenario/interference';
import type { Waveform } from '../waveforms/waveform';
import { atPoint } from './geometry';
import { type Budget, derived, given } from './graph';
import { linkBudget } from './link-budget';
import type { LinkSetup } from './link-setup';
import { waveformRules } from './modem-rules';
import type { TermId } from './terms';
import type { ModelFlag } from './validity';

export interface BudgetPoint {
  readonly elevationDeg: number;
  readonly orbitAltitudeKm: number;
}

/** The budget at one point of the sky. The range follows the elevation, so that either can be solved for. */
export function pointBudget(setup: LinkSetup, point: BudgetPoint, waveform?: Waveform): Budget {
  const { elevationDeg } = point;
  return linkBudget(setup, atPoint(elevationDeg, 0))
    .with([
      given('elevationDeg', elevationDeg, 'geometric'),
      given('rangeRateKmPerS', 0, 'none at a fixed point'),
      given('orbitAltitudeKm', point.orbitAltitudeKm),
      derived(
        'rangeKm',
        '√((R + H)² − (R cos θ)²) − R sin θ',
        ['orbitAltitudeKm', 'elevationDeg', 'altitudeM'],
        slantRangeKm,
      ),
      ...(waveform ? waveformRules(setup.link, [waveform]) : []),
    ])
    .pinned(setup.pins);
}

/** Names the effects of this setup that only a real pass can give, so that a view at one point can say so. */
export function leftOutAtPoint({ station, link }: LinkSetup): ModelFlag[] {
  const has = (kind: Interference['kind']): boolean => interferenceEntries(link, kind).length > 0;
  const effects: [isSet: boolean, name: string, terms: TermId[]][] = [
    [plannedMount(station) !== undefined, "the rotator's lag", ['pointingDb']],
    [has('sun'), 'the Sun', ['sunNoiseK']],
    [has('satellites'), 'other satellites', ['satelliteCToIDb']],
    [link.pattern?.kind === 'grid', "the satellite's heading", ['bodyAzimuthDeg']],
    [
      has('terrestrial') || station.antenna.fixed !== undefined,
      "the satellite's true azimuth",
      ['azimuthDeg'],
    ],
    [Boolean(link.rules?.length), "the link's rules", []],
  ];
  const leftOut = effects.filter(([isSet]) => isSet);
  if (leftOut.length === 0) return [];
  const names = new Intl.ListFormat('en-GB').format(leftOut.map(([, name]) => name));
  return [
    {
      code: 'needs-a-pass',
      terms: leftOut.flatMap(([, , terms]) => terms),
      message: `A budget at one point leaves out ${names}. The budget of a real pass has everything.`,
    },
  ];
}
