import type { ReactElement } from 'react';
import type { PlanReport } from '../../src-main/api/types';
import { bitsText, durationText, fixed, signed } from './format';
import { modcodText } from './modcod';
import { Figure } from './widgets';

export function PassFigures({ plan }: { plan: PlanReport }): ReactElement {
  const { segments, bestFixed, acmGain } = plan;
  const margins = segments.flatMap(({ minMarginDb }) => minMarginDb ?? []);
  return (
    <>
      <Figure label="Peak">{fixed(plan.maxElevationDeg, 1)}°</Figure>
      {segments.length === 0 ? (
        <Figure label="Peak C/N0">{fixed(plan.peakCn0DbHz, 1)} dB-Hz</Figure>
      ) : (
        <>
          <Figure label="Volume">{bitsText(plan.volumeBits)}</Figure>
          {plan.risk && (
            <>
              <Figure label="Expected" title="The mean over a year's weather">
                {bitsText(plan.risk.expectedBits)}
              </Figure>
              <Figure label="95 % sure" title="At least this much on 95 % of such passes">
                {bitsText(plan.risk.sureBits)}
              </Figure>
            </>
          )}
          <Figure label="Least margin">
            {margins.length > 0 ? `${fixed(Math.min(...margins), 2)} dB` : '–'}
          </Figure>
          <Figure label="Link down">{durationText(plan.linkDownS * 1000)}</Figure>
          {bestFixed && acmGain !== null && (
            <Figure
              label={`Over ${modcodText(bestFixed)} alone`}
              title={`The best single MODCOD carries ${bitsText(bestFixed.volumeBits)}`}
            >
              {signed(100 * (acmGain - 1), 0)} %
            </Figure>
          )}
        </>
      )}
    </>
  );
}
