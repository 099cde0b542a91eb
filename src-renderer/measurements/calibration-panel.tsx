import { type ReactElement, useMemo } from 'react';
import type { Calibration, Comparison } from '../../src-main/api/types';
import { typesetFixed } from '../../src-main/common/figures';
import { api, useGet } from '../common/api';
import { useTimeFormat } from '../common/app-state';
import { Chart } from '../common/chart/chart';
import type { PlotSpec } from '../common/chart/plot-options';
import { signed } from '../common/format';
import { Status } from '../common/status';
import { Figure } from '../common/widgets';
import { type RecordProps, useApplyCorrection } from './corrections';

const NOTICEABLE_DB = 0.1;

const curveSpec = ({ biasDb, curve }: Calibration): PlotSpec => ({
  x: curve.map(([elevationDeg]) => elevationDeg),
  xAxis: { unit: '°' },
  unit: 'dB',
  includes: 0,
  lines: [
    {
      label: 'Added to C/N0',
      values: curve.map(([, valueDb]) => biasDb + valueDb),
      colour: '--highlight',
      style: 'bold',
    },
  ],
});

const summariseCalibration = ({ biasDb, curve, isSimulated }: Calibration): string =>
  `${signed(biasDb, 2)} dB and a curve from ${typesetFixed(curve[0][0], 0)}° to ${typesetFixed(curve.at(-1)?.[0], 0)}°${isSimulated ? ', from simulated data' : ''}`;

function Proposal({
  proposal: { calibration, isAbsolute, heldOut },
}: {
  proposal: NonNullable<Comparison['proposal']>;
}): ReactElement {
  const spec = useMemo(() => curveSpec(calibration), [calibration]);
  return (
    <>
      <strong>Fitted: {summariseCalibration(calibration)}</strong>
      <span className="muted">
        {!isAbsolute && "This log's absolute level cannot be trusted, so it gives the curve alone. "}Beyond
        those elevations the end values hold.
      </span>
      <div className="curve">
        <Chart title="Correction" spec={spec} />
      </div>
      {heldOut ? (
        <>
          <span>RMS error on passes that it was not fitted on:</span>
          <dl className="figures wrap">
            <Figure
              label="Calibrated"
              title="This error is left after the fitted offset and curve are applied."
            >
              {typesetFixed(heldOut.calibratedDb, 2)} dB
            </Figure>
            <Figure label="Uncalibrated" title="This is the error of the prediction with no calibration.">
              {typesetFixed(heldOut.uncalibratedDb, 2)} dB
            </Figure>
            <Figure
              label="Offset only"
              title="This error is left after one offset is applied at every elevation."
            >
              {typesetFixed(heldOut.biasOnlyDb, 2)} dB
            </Figure>
            <Figure label="No model" title="This is the error of always predicting the same value.">
              {typesetFixed(heldOut.constantDb, 2)} dB
            </Figure>
          </dl>
          <span>
            A margin of {typesetFixed(heldOut.suggestedMarginDb, 1)} dB below clear sky would have covered 99
            % of those readings.
          </span>
          {heldOut.calibratedDb >= heldOut.uncalibratedDb && (
            <Status level="caution">It does no better than no calibration.</Status>
          )}
        </>
      ) : (
        <Status level="caution">
          With one pass there is none to check it on. Import more before you rely on it.
        </Status>
      )}
    </>
  );
}

export function CalibrationPanel({ comparison: { proposal }, record, isBusy }: RecordProps): ReactElement {
  const learn = useApplyCorrection(record);
  const { full, zone } = useTimeFormat();
  const versions = (useGet(api.calibrations, {}).data ?? []).filter(
    ({ stationId, linkId }) => stationId === record.stationId && linkId === record.linkId,
  );
  const active = versions.find(({ isActive }) => isActive)?.calibration;
  const isInUse =
    JSON.stringify([active?.biasDb, active?.curve]) ===
    JSON.stringify([proposal?.calibration.biasDb, proposal?.calibration.curve]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <ul className="entries" aria-label="Calibrations" tabIndex={0}>
      <li>
        {proposal ? (
          <Proposal proposal={proposal} />
        ) : (
          'A calibration needs at least 20 readings of a signal-to-noise ratio or a power.'
        )}
        {proposal && !isInUse && (
          <button
            type="button"
            className="primary"
            disabled={isBusy}
            onClick={() =>
              learn(
                { type: 'accept', calibration: proposal.calibration },
                'The calibration is in the budget.',
              )
            }
          >
            Accept as version {proposal.calibration.version}
          </button>
        )}
      </li>
      {versions.map(({ calibration, isActive, budgetChangeDb }) => {
        const { version, accepted, withdrawn } = calibration;
        const last = withdrawn ?? accepted;
        return (
          <li key={version}>
            <strong>
              <Status level={isActive ? 'normal' : 'off'}>
                Version {version}, {isActive ? 'in use' : withdrawn ? 'withdrawn' : 'superseded'}
              </Status>
            </strong>
            <span>{summariseCalibration(calibration)}.</span>
            {last && (
              <span className="muted">
                {withdrawn ? 'Withdrawn' : 'Accepted'} by {last.by}, {full(last.at)} {zone}.
              </span>
            )}
            {isActive && Math.abs(budgetChangeDb) >= NOTICEABLE_DB && (
              <Status level="serious">
                Edits have moved the budget by {signed(budgetChangeDb, 1)} dB since it was fitted, so it may
                now correct the same fault twice.
              </Status>
            )}
            {isActive && (
              <button
                type="button"
                onClick={() => learn({ type: 'withdraw', version }, `Version ${version} is withdrawn.`)}
              >
                Withdraw
              </button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
