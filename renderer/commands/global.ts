import { app } from '../state/app.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import { toggleTheme } from '../state/preferences.svelte.ts';
import { chooseAndOpen, closeProject, exportAgain, openSample, reverse } from '../state/project-actions.ts';
import { router } from '../state/router.svelte.ts';
import type { ProjectPage } from '../state/routes.ts';
import type { CommandHandler, CommandHandlers } from './registry.svelte.ts';

const hasProject = (): boolean => app.project !== undefined;
const hasItems = (): boolean => (app.project?.items ?? 0) > 0;
const toProjectPage = (page: ProjectPage): CommandHandler => ({
  enabled: hasProject,
  run: () => router.go({ view: 'project', page }),
});

export const globalCommands: CommandHandlers = {
  'project.open': { run: () => chooseAndOpen('folder') },
  'project.openFile': { run: () => chooseAndOpen('file') },
  'project.sample': { run: openSample },
  'project.import': { enabled: hasProject, run: () => (dialogs.current = { name: 'import' }) },
  'project.importMetadata': { enabled: hasItems, run: () => (dialogs.current = { name: 'metadata' }) },
  'project.export': { enabled: hasItems, run: () => (dialogs.current = { name: 'export' }) },
  'project.exportAgain': { enabled: () => Boolean(app.project?.exports.length), run: () => exportAgain() },
  'project.close': { enabled: hasProject, run: closeProject },
  // Always on, because the summary lags an edit by a moment and a quick undo must not fall into that gap.
  'history.undo': { enabled: hasProject, run: () => reverse('undo') },
  'history.redo': { enabled: hasProject, run: () => reverse('redo') },
  'palette.open': { run: () => (dialogs.current = { name: 'palette' }) },
  'view.theme': { run: toggleTheme },
  'go.explore': {
    enabled: hasProject,
    run: () => router.go({ view: 'explore', filter: router.filter, mode: router.mode }),
  },
  'go.label': {
    enabled: hasItems,
    run: () => router.route.view !== 'label' && router.go({ view: 'label', filter: router.filter }),
  },
  'go.queue': {
    enabled: () => (app.project?.flags.queued ?? 0) > 0,
    run: () => router.go({ view: 'label', filter: { flag: 'queued' } }),
  },
  'go.audit': { enabled: hasItems, run: () => router.go({ view: 'audit' }) },
  'go.statistics': { enabled: hasItems, run: () => router.go({ view: 'audit', page: 'statistics' }) },
  'go.evaluate': { enabled: hasItems, run: () => router.go({ view: 'evaluate' }) },
  'go.project': { enabled: hasProject, run: () => router.go({ view: 'project' }) },
  'go.transform': toProjectPage('transform'),
  'go.models': toProjectPage('models'),
  'model.run': {
    enabled: hasItems,
    run: () => (dialogs.current = { name: 'run-model', filter: router.filter }),
  },
  'go.consensus': toProjectPage('consensus'),
  'go.snapshots': toProjectPage('snapshots'),
  'go.compare': toProjectPage('compare'),
  'help.shortcuts': { run: () => (dialogs.current = { name: 'shortcuts' }) },
};
