import { passSpan } from '../../engine/base/spans';
import type { Pins } from '../../engine/budget/terms';
import { computePassView, type PassQuestion, type PassView } from '../../queries/schedule/pass-view';
import type { Services } from '../services';
import { passInputs } from './workspace-inputs';

/** Up to this long, a pass takes less time here, where its edits have just planned it, than to reach a thread. */
const QUICK_MS = 30 * 60_000;

export async function viewPass(
  services: Services,
  { pins, ...question }: PassQuestion & { pins?: Pins },
): Promise<PassView> {
  const inputs = { ...passInputs(services, passSpan(question.ref)), pins };
  if (question.ref.losMs - question.ref.aosMs <= QUICK_MS && !inputs.others?.length)
    return computePassView({ inputs, ...question });
  return services.jobs.run('Working out the pass', 'computePassView', { inputs, ...question });
}
