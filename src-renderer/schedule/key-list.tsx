import { type ReactElement, useState } from 'react';
import { useKeys } from '../common/keys';
import { Modal } from '../common/widgets';

const KEYS_BY_PLACE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'On the Schedule and the Pass screen': {
    J: 'Go to the next pass of the list.',
    K: 'Go to the previous pass of the list.',
    A: 'Approve what is selected. Enter confirms it.',
    '?': 'Show this list.',
  },
  'In the table of passes': {
    '↑ ↓': 'Select the row above or below.',
    'Shift+↑ ↓, Shift+click': 'Select a run of rows.',
    'Ctrl+click': 'Add a row to the selection, or take it out.',
    'Ctrl+A': 'Select every row that the filter leaves.',
    Esc: 'Go back to one selected row.',
    Enter: 'Open the pass.',
  },
  'On the timeline': {
    '+ −, wheel': 'Zoom in or out.',
    '← →, drag': 'Move to earlier or later times.',
    '0 (zero)': 'Show the whole range.',
  },
  'On the Pass screen': { 'Ctrl+Z, Ctrl+Y': 'Undo or redo an override.' },
};

/** A button that lists the keys. The question mark opens the list too. */
export function KeyList({ label }: { label: string }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  useKeys({ '?': () => setOpen(true) });
  return (
    <>
      <button
        type="button"
        className="quiet"
        aria-label="Keys"
        title="List the keys (?)."
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && (
        <Modal title="Keys" onClose={() => setOpen(false)}>
          {Object.entries(KEYS_BY_PLACE).map(([place, keys]) => (
            <section key={place} className="key-list">
              <h3>{place}</h3>
              <dl>
                {Object.entries(keys).map(([key, effect]) => (
                  <div key={key}>
                    <dt>
                      <kbd>{key}</kbd>
                    </dt>
                    <dd>{effect}</dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </Modal>
      )}
    </>
  );
}
