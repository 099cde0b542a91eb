import { useLayoutEffect } from 'react';
import type { PassView } from '../../src-main/api/types';
import { useDecide } from '../common/decide';
import { attempt } from '../common/notices';

/** Give it the newest view, and not the tables' deferred one, or a quick Ctrl+Z finds nothing to undo. */
export function useUndoKeys({ plan, canUndo, canRedo }: PassView, canEdit: boolean): void {
  const decide = useDecide(plan);
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const type = { z: event.shiftKey ? 'redo' : 'undo', y: 'redo' }[event.key.toLowerCase()] as
        | 'undo'
        | 'redo'
        | undefined;
      const isTyping = (event.target as Element).closest('input:not([type=range]), textarea, [role=dialog]');
      if (!(event.ctrlKey || event.metaKey) || !type || isTyping) return;
      if (canEdit && (type === 'undo' ? canUndo : canRedo)) attempt(() => decide({ type }));
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
}
