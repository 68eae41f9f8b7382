import type { ScenarioTest } from '../../shared/model/evaluation.ts';
import type { ItemFilter } from '../../shared/model/filter.ts';
import type { Step } from '../../shared/model/options.ts';
import type { QuestionRecord } from '../../shared/model/questions.ts';
import type { ItemRecord } from '../../shared/model/records.ts';
import type { ImportReport } from '../../shared/model/reports.ts';
import type { BatchRecord } from '../../shared/model/workflow.ts';
import { desktop } from '../bridge/transport.ts';
import { app } from './app.svelte.ts';

export interface PathRequest {
  title: string;
  kind: 'folder' | 'file';
  startAt?: string;
  /** The button that picks. */
  verb: string;
}

export interface ChoiceRequest {
  title: string;
  entries: { id: string | number; title: string; hint?: string; color?: string }[];
  /** A name that is typed is an answer too. */
  mayAdd?: boolean;
  choose(id: string | number): void;
}

type Dialog =
  | { name: 'palette' | 'shortcuts' | 'metadata' }
  | { name: 'import'; as?: 'predictions' }
  | { name: 'scenario'; test: ScenarioTest }
  | { name: 'export'; filter?: ItemFilter; step?: Step; snapshot?: string }
  | { name: 'slice'; filter: ItemFilter }
  | { name: 'run-model'; filter: ItemFilter; model?: string }
  | { name: 'similar'; of: 'items' | 'objects'; id: number }
  | { name: 'explain'; item: ItemRecord }
  | { name: 'keys'; item: ItemRecord }
  | ({ name: 'choice' } & ChoiceRequest)
  | { name: 'labels'; title: string; choose(labelId: number): void }
  | { name: 'batch'; filter: ItemFilter; batch?: BatchRecord }
  | { name: 'question'; question: Omit<QuestionRecord, 'id'> & { id?: number } }
  | { name: 'report'; report: ImportReport; sourceId?: number };

class Dialogs {
  current = $state.raw<Dialog>();
  /** Shown over any other dialog. */
  picker = $state.raw<PathRequest & { settle(path: string | null): void }>();

  get isOpen(): boolean {
    return this.current !== undefined || this.picker !== undefined;
  }

  /** The system's dialog on the desktop. A browser cannot see paths, so there it is our own. */
  choosePath(request: PathRequest): Promise<string | null> {
    const startAt =
      request.startAt ?? app.workspace?.recents.find(({ exists }) => exists)?.root.replace(/[^\\/]+$/, '');
    if (desktop) return desktop.choosePath(request.kind, startAt);
    return new Promise((resolve) => {
      const settle = (path: string | null): void => {
        this.picker = undefined;
        resolve(path);
      };
      this.picker = { ...request, startAt, settle };
    });
  }
}

export const dialogs = new Dialogs();
