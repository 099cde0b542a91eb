import type { PatternLoss } from '../antenna/patterns';
import { beamwidthRule } from './antenna-rules';
import { atPoint } from './geometry';
import { linkBudget } from './link-budget';
import type { LinkSetup } from './link-setup';
import { stationLoss } from './pattern-rules';

export interface StationBeam {
  readonly peakDbi: number;
  readonly beamwidthDeg: number;
  readonly lossAt: PatternLoss;
}

/** The receiving antenna at the link's frequency. It is the same in any direction, so the zenith serves. */
export function stationBeam(setup: LinkSetup): StationBeam {
  const { antenna } = setup.station;
  const budget = linkBudget(setup, atPoint(90, 1))
    .with([beamwidthRule(antenna)])
    .pinned(setup.pins);
  const peakDbi = budget.at('gainDbi');
  const beamwidthDeg = budget.at('beamwidthDeg');
  return { peakDbi, beamwidthDeg, lossAt: stationLoss(antenna, peakDbi, beamwidthDeg) };
}
