import type { ReactElement } from 'react';
import type { Link } from '../../src-main/api/types';
import { useAppState } from '../common/app-state';
import { Group } from '../common/form/inputs';
import { UTC } from '../common/format';
import { useForm } from './bound-fields';

export function RuleList(): ReactElement | null {
  const { get, set } = useForm();
  const { open, ruleTexts } = useAppState();
  const rules = (get('rules') ?? []) as NonNullable<Link['rules']>;
  const saved = open.scenario.links.find(({ id }) => id === get('id'))?.rules ?? [];
  const describeRule = (rule: object): string =>
    ruleTexts[String(get('id'))]?.[
      saved.findIndex((other) => JSON.stringify(other) === JSON.stringify(rule))
    ] ?? 'A standing override';
  if (rules.length === 0) return null;
  return (
    <Group
      title="Standing overrides"
      note="These apply to every draft pass of this link. They are made on the Pass screen."
    >
      <ol className="entries full" aria-label="Standing overrides">
        {[...rules.entries()].map(([position, rule]) => (
          <li key={position}>
            <strong>{describeRule(rule)}</strong>
            <span className="row muted">
              {rule.since ? `From ${UTC.full(rule.since)} UTC.` : 'Always.'} {rule.reason}
              <button
                type="button"
                className="link"
                onClick={() => set({ rules: rules.toSpliced(position, 1) })}
              >
                Remove standing override
              </button>
            </span>
          </li>
        ))}
      </ol>
    </Group>
  );
}
