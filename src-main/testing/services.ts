import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import { passReference } from '../common/pass-reference';
import { checkScenario } from '../formats/scenario-file';
import { Jobs } from '../jobs/jobs';
import { runTask } from '../jobs/tasks';
import { decide } from '../operations/schedule/decide';
import { viewSchedule } from '../operations/schedule/view-schedule';
import { addScenario, saveScenario } from '../operations/setup/manage-scenarios';
import { Workspace } from '../workspace/workspace';
import { elementSet, hoursFrom, START_MS, scenarioInput } from './fixtures';

/** A fresh workspace for each test, with one made-up satellite over Delhi and a clock that the test sets. */
export function freshDesk() {
  const desk = {
    services: undefined,
    clockMs: START_MS,
    schedule: (hours = 24, fromMs = START_MS) => viewSchedule(desk.services, hoursFrom(fromMs, hours)),
    /** The pass whose peak is within ten minutes of another's. */
    again: async (pass) =>
      (await desk.schedule()).passes.find(
        (other) =>
          other.linkId === pass.linkId && Math.abs(Date.parse(other.tca) - Date.parse(pass.tca)) < 600_000,
      ),
    highest: async () =>
      (await desk.schedule()).passes.toSorted((a, b) => b.maxElevationDeg - a.maxElevationDeg)[0],
    act: async (pass, action, reason) => {
      const full = action.type === 'approve' ? { fingerprint: pass.fingerprint, ...action } : action;
      decide(desk.services, {
        scenarioId: 1,
        ref: passReference(pass),
        revision: pass.revision,
        action: full,
        reason,
      });
      return desk.again(pass);
    },
    setScenario: (scenario) =>
      saveScenario(desk.services.workspace, 1, desk.services.workspace.scenarios.get(1).revision, scenario),
    /** Newer elements that put the satellite this much behind. */
    delay: (seconds, changes = {}) =>
      desk.services.workspace.catalogue.add([elementSet({ epochMs: START_MS + 1000 * seconds, ...changes })]),
  };
  beforeEach(() => {
    const homeFolder = mkdtempSync(join(tmpdir(), 'skymargin-'));
    const workspace = Workspace.open(homeFolder, (fresh) => {
      fresh.catalogue.add([elementSet()]);
      addScenario(fresh, checkScenario(scenarioInput({ link: { eirpDbw: 12 } })));
    });
    const jobs = new Jobs((name, input, { onProgress }) => runTask(name, structuredClone(input), onProgress));
    desk.clockMs = START_MS;
    desk.services = {
      homeFolder,
      workspace,
      jobs,
      userName: 'day shift',
      nowMs: () => desk.clockMs,
      urls: {},
    };
  });
  afterEach(() => {
    desk.services.workspace.database.close();
    rmSync(desk.services.homeFolder, { recursive: true, force: true });
  });
  return desk;
}
