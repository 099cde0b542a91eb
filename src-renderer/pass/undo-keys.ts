import { useLayoutEffect } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useDecide } from '../common/decide';
import { attempt } from '../common/notices';

function shortcutAction({ key, shiftKey }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key.toLowerCase() === 'y' ? 'redo' : undefined;
}

/** Binds Ctrl+Z and Ctrl+Y. It needs the newest view: with the tables' deferred view, a quick Ctrl+Z finds nothing to undo. */
export function useUndoKeys({ plan, canUndo, canRedo }: PassView, canEdit: boolean): void {
  const decide = useDecide(plan);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const type = shortcutAction(event);
      const isTyping = (event.target as Element).closest('input:not([type=range]), textarea, [role=dialog]');
      if (!(event.ctrlKey || event.metaKey) || !type || isTyping) return;
      if (canEdit && (type === 'undo' ? canUndo : canRedo)) attempt(() => decide({ type }));
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}
