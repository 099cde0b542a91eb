import type { ReactElement } from 'react';
import type { PlanReport } from '../../src-main/api/types';
import { bitsText, RISK_BASIS_TEXTS, typesetFixed } from '../../src-main/common/figures';
import { durationText, signed, withUnit } from './format';
import { modcodText } from './modcod';
import { Figure } from './widgets';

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
    title?: string,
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
        'What the plan delivers in the weather that it was made for.',
      )}
      {plan.risk &&
        compared(
          'Expected',
          ({ risk }) => bitsText(risk?.expectedBits ?? 0),
          `What the plan delivers on average, ${basis}.`,
        )}
      {plan.risk &&
        compared(
          '95 % sure',
          ({ risk }) => bitsText(risk?.sureBits ?? 0),
          `The plan delivers at least this much on 95 % of such passes, ${basis}.`,
        )}
    </>
  );
  return (
    <>
      <Figure label="Peak">{typesetFixed(plan.maxElevationDeg, 1)}°</Figure>
      {plan.uplink && <Figure label="Uplink closed">{durationText(1000 * plan.uplink.closedS)}</Figure>}
      {segments.length === 0 ? (
        <>
          {(plan.volumeBits > 0 || Boolean(computed?.volumeBits)) && volumes}
          <Figure label="Peak C/N0">{typesetFixed(plan.peakCn0DbHz, 1)} dB-Hz</Figure>
          {plan.closedS !== undefined && (
            <>
              <Figure label="Best margin">{typesetFixed(plan.bestMarginDb, 1)} dB</Figure>
              {compared('Link up', ({ closedS = 0 }) => durationText(1000 * closedS))}
            </>
          )}
        </>
      ) : (
        <>
          {volumes}
          {compared('Least margin', (report) => withUnit(typesetFixed(leastMarginDb(report), 2), 'dB'))}
          {compared('Link down', ({ linkDownS }) => durationText(linkDownS * 1000))}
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
