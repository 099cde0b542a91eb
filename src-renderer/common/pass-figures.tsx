import type { ReactElement } from 'react';
import type { PlanReport } from '../../src-main/api/types';
import { bitsText, RISK_BASIS_TEXTS, typesetFixed } from '../../src-main/common/figures';
import { durationText, signed, withUnit } from './format';
import { modcodText } from './modcod';
import { Figure, type Sentence } from './widgets';

function leastMarginDb({ segments }: PlanReport): number | undefined {
  const margins = segments.flatMap(({ minMarginDb }) => minMarginDb ?? []);
  return margins.length > 0 ? Math.min(...margins) : undefined;
}

/** If `computed` is given, each figure that an override has changed shows its computed value underneath. */
export function PassFigures({ plan, computed }: { plan: PlanReport; computed?: PlanReport }): ReactElement {
  const { segments, bestFixed, acmGain } = plan;
  const compared = (
    label: string,
    formatFigure: (report: PlanReport) => string,
    title: Sentence,
  ): ReactElement => (
    <Figure
      label={label}
      title={title}
      note={
        computed && formatFigure(computed) !== formatFigure(plan)
          ? `was ${formatFigure(computed)}`
          : undefined
      }
    >
      {formatFigure(plan)}
    </Figure>
  );
  const basis = RISK_BASIS_TEXTS[plan.risk?.basis ?? 'climate'];
  const volumes = (
    <>
      {compared(
        'Volume',
        ({ volumeBits }) => bitsText(volumeBits),
        'The plan delivers this much in the weather that it was made for.',
      )}
      {plan.risk &&
        compared(
          'Mean volume',
          ({ risk }) => bitsText(risk?.expectedBits ?? 0),
          `The plan delivers this much on average, ${basis}.`,
        )}
      {plan.risk &&
        compared(
          'Volume at 95 %',
          ({ risk }) => bitsText(risk?.sureBits ?? 0),
          `The plan delivers at least this much on 95 % of such passes, ${basis}.`,
        )}
    </>
  );
  return (
    <>
      <Figure label="Peak" title="The satellite reaches this elevation at its highest.">
        {typesetFixed(plan.maxElevationDeg, 1)}°
      </Figure>
      {plan.uplink && (
        <Figure label="Uplink usable" title="The uplink keeps its required margin for this long.">
          {durationText(1000 * plan.uplink.closedS)}
        </Figure>
      )}
      {segments.length === 0 ? (
        <>
          {(plan.volumeBits > 0 || Boolean(computed?.volumeBits)) && volumes}
          <Figure
            label="Peak C/N0"
            title="This is the highest ratio of carrier power to noise density in the pass."
          >
            {typesetFixed(plan.peakCn0DbHz, 1)} dB-Hz
          </Figure>
          {plan.closedS !== undefined && (
            <>
              <Figure label="Best margin" title="At its best, the level is this far above the threshold.">
                {typesetFixed(plan.bestMarginDb, 1)} dB
              </Figure>
              {compared(
                'Link up',
                ({ closedS = 0 }) => durationText(1000 * closedS),
                'The link keeps its required margin for this long.',
              )}
            </>
          )}
        </>
      ) : (
        <>
          {volumes}
          {compared(
            'Least margin',
            (report) => withUnit(typesetFixed(leastMarginDb(report), 2), 'dB'),
            'The level is at least this far above the threshold whenever the plan transmits.',
          )}
          {compared(
            'Link down',
            ({ linkDownS }) => durationText(linkDownS * 1000),
            'For this long the satellite is in view but no MODCOD can be sent.',
          )}
          {bestFixed && acmGain !== null && (
            <Figure
              label="ACM gain"
              title={`The plan carries this much more than the best single MODCOD, ${modcodText(bestFixed)}, which would carry ${bitsText(bestFixed.volumeBits)}.`}
            >
              {signed(100 * (acmGain - 1), 0)} %
            </Figure>
          )}
        </>
      )}
    </>
  );
}
