import type { ReactElement, ReactNode } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useTimeFormat } from '../common/app-state';
import { PassFigures } from '../common/pass-figures';
import { usePasses, useSelected } from '../common/schedule';
import { Figure } from '../common/widgets';
import { ElementAge } from '../schedule/pass-columns';

export function PassHeader({ view, children }: { view: PassView; children: ReactNode }): ReactElement {
  const { full, time, zone } = useTimeFormat();
  const passes = usePasses();
  const { pass, select } = useSelected();
  const { plan } = view;
  const step = (by: number, label: string, arrow: string): ReactElement => {
    const target = pass && passes[passes.indexOf(pass) + by];
    return (
      <button
        type="button"
        aria-label={label}
        title={label}
        disabled={!target}
        onClick={() => target && select(target)}
      >
        {arrow}
      </button>
    );
  };
  return (
    <section className="panel pass-header" aria-label="Pass">
      <div className="row">
        {step(-1, 'Previous pass', '‹')}
        {step(1, 'Next pass', '›')}
      </div>
      <div className="pass-title">
        <h2>
          {plan.name} <span className="muted">{`${plan.link} · ${plan.station}`}</span>
        </h2>
        <span className="muted">
          {full(plan.aos)} to {plan.losClipped ? `${full(plan.los)}, still up,` : time(plan.los)} {zone}
        </span>
      </div>
      <dl className="figures push">
        <PassFigures plan={plan} computed={view.computed?.plan} />
        <Figure
          label="Element age"
          title="This many days lie between the epoch of the orbital elements and the pass."
        >
          <ElementAge pass={plan} />
        </Figure>
      </dl>
      {children}
    </section>
  );
}
