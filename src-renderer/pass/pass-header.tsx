import type { ReactElement, ReactNode } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useTimeFormat } from '../common/app-state';
import { PassFigures } from '../common/pass-figures';
import { Figure } from '../common/widgets';
import { ElementAge } from '../schedule/pass-columns';
import { PassStepper } from '../schedule/pass-stepper';

export function PassHeader({ view, children }: { view: PassView; children: ReactNode }): ReactElement {
  const { full, time, zone } = useTimeFormat();
  const { plan } = view;
  return (
    <section className="panel pass-header" aria-label="Pass">
      <PassStepper />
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
