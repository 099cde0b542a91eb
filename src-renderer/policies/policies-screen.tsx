import type { ReactElement } from 'react';
import { useKeptState } from '../common/store';
import { Segmented } from '../common/widgets';
import { AgentsView } from './agents-view';
import { ContestView } from './contest-view';
import './policies.css';

export function PoliciesScreen(): ReactElement {
  const [view, setView] = useKeptState<'compare' | 'train'>('policies view', 'compare');
  const switcher = (
    <Segmented
      label="Policies"
      value={view}
      options={{ compare: 'Compare', train: 'Train' }}
      onChange={setView}
    />
  );
  return (
    <div className="screen policies">
      {view === 'compare' ? <ContestView switcher={switcher} /> : <AgentsView switcher={switcher} />}
    </div>
  );
}
