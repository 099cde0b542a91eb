import { type ReactElement, useState } from 'react';
import { api, saveAs, upload } from '../common/api';
import { setPreferences, useAppState } from '../common/app-state';
import { FormModal } from '../common/form/form-modal';
import { Field, Group } from '../common/form/inputs';
import { attempt, notify } from '../common/notices';
import { FileButton } from '../common/widgets';

export function WorkspacePage(): ReactElement {
  const { preferences, userName } = useAppState();
  const [incoming, setIncoming] = useState<File>();
  const replace = async (file: File): Promise<void> => {
    const { backup } = await upload(api.workspace, file);
    notify({
      level: 'standby',
      title: `The workspace now holds ${file.name}.`,
      details: [`What it held before is in ${backup}`],
    });
  };
  return (
    <>
      <Group title="Operator">
        <Field label="Your name, for the history" isWide>
          {(control) => (
            <input
              {...control}
              defaultValue={preferences.operatorName}
              placeholder={userName}
              maxLength={120}
              onBlur={({ target }) => setPreferences({ operatorName: target.value.trim() })}
            />
          )}
        </Field>
      </Group>
      <Group
        title="Workspace"
        note="One file with every scenario, element set, decision and its history. The climate maps are not in it."
      >
        <div className="row full">
          <button
            type="button"
            onClick={() =>
              attempt(async () =>
                saveAs(
                  `skymargin-${new Date().toISOString().slice(0, 10)}.sqlite`,
                  await api.workspace.$get(),
                ),
              )
            }
          >
            Export the workspace…
          </button>
          <FileButton label="Import a workspace…" onFile={async (file) => setIncoming(file)} />
        </div>
      </Group>
      {incoming && (
        <FormModal
          title="Replace the workspace?"
          submitLabel="Back up and replace"
          onSubmit={() => replace(incoming)}
          onClose={() => setIncoming(undefined)}
        >
          {() => (
            <p>
              Everything here gives way to {incoming.name}. A backup of what is here now is made first, in the
              data folder.
            </p>
          )}
        </FormModal>
      )}
    </>
  );
}
