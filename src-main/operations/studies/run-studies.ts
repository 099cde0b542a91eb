import type { AvailabilityQuestion, AvailabilityStudy } from '../../queries/studies/availability-study';
import type { BudgetAnswer, BudgetQuestion } from '../../queries/studies/budget-study';
import { workspaceInputs } from '../schedule/workspace-inputs';
import type { Services } from '../services';

export function studyAvailability(
  services: Services,
  question: AvailabilityQuestion,
): Promise<AvailabilityStudy> {
  return services.jobs.run('Studying availability', 'computeAvailability', {
    inputs: workspaceInputs(services, question.window),
    question,
  });
}

export function studyBudget(services: Services, question: BudgetQuestion): Promise<BudgetAnswer> {
  const inputs = workspaceInputs(services, { fromMs: question.atMs, toMs: question.atMs });
  return services.jobs.run('Working out the budget', 'computeBudget', { inputs, question });
}
