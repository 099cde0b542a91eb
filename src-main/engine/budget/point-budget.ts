import { slantRangeKm } from '../orbit/round-earth';
import type { Waveform } from '../waveforms/waveform';
import { type Budget, derived, given } from './graph';
import { linkBudget } from './link-budget';
import type { LinkSetup } from './link-setup';
import { waveformRules } from './modem-rules';

export interface BudgetPoint {
  readonly elevationDeg: number;
  readonly orbitAltitudeKm: number;
}

/** The budget at one point of the sky. The range follows the elevation, so that either can be solved for. */
export function pointBudget(setup: LinkSetup, point: BudgetPoint, waveform?: Waveform): Budget {
  const { elevationDeg } = point;
  return linkBudget(setup, { elevationDeg, rangeKm: 0, rangeRateKmPerS: 0 })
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
