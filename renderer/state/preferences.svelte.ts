import type { Bindings, PresetId } from '../../shared/keymaps.ts';
import type { MetricSpec } from '../../shared/metrics/catalogue.ts';

interface Values {
  theme: 'system' | 'light' | 'dark';
  tileSize: number;
  cropSize: number;
  /** Those that the user opened or closed, by field. */
  openFacets: Record<string, boolean>;
  /** Those that the user showed or hid, by project id and field. */
  tableColumns: Record<string, Record<string, boolean>>;
  /** The last one used. */
  exportFormat: string;
  exportMedia: boolean;
  /** How the editor draws. `auto` uses WebGL only where there is a real GPU. */
  drawing: 'auto' | 'webgl' | 'canvas';
  fillOpacity: number;
  showsNames: boolean;
  brushSize: number;
  protects: boolean;
  snaps: boolean;
  /** For click to segment and the wand. The model's name is empty for none. */
  startsWith: 'box' | 'strokes';
  keepsAs: 'mask' | 'polygon';
  outlineModel: string;
  wandTolerance: number;
  /** Pre-labels below this are not shown. */
  leastConfidence: number;
  keyPreset: PresetId;
  ownKeys: Bindings;
  /** Signs the work. Empty for the system's user name. */
  author: string;
  /** By project id. */
  workingLayers: Record<string, number>;
  runs: Record<string, number>;
  metrics: Record<string, MetricSpec[]>;
}

const DEFAULTS: Values = {
  theme: 'system',
  tileSize: 200,
  cropSize: 120,
  openFacets: {},
  tableColumns: {},
  exportFormat: '',
  exportMedia: true,
  drawing: 'auto',
  fillOpacity: 0.05,
  showsNames: true,
  brushSize: 20,
  protects: false,
  snaps: true,
  startsWith: 'box',
  keepsAs: 'mask',
  outlineModel: '',
  wandTolerance: 32,
  leastConfidence: 0,
  keyPreset: 'plumbline',
  ownKeys: {},
  author: '',
  workingLayers: {},
  runs: {},
  metrics: {},
};
const KEY = 'preferences';

function load(): Values {
  try {
    return { ...DEFAULTS, ...(JSON.parse(localStorage.getItem(KEY) ?? '{}') as Partial<Values>) };
  } catch {
    return DEFAULTS;
  }
}

/** Settings of this person on this machine. Assigning to one stores it. */
export const preferences = $state(load());

$effect.root(() => {
  $effect(() => {
    document.documentElement.dataset.theme = preferences.theme;
    const text = JSON.stringify(preferences);
    try {
      localStorage.setItem(KEY, text);
    } catch {
      // They then last until the window closes.
    }
  });
});

export function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (preferences.theme === 'system' ? system : preferences.theme) === 'dark' ? 'light' : 'dark';
  preferences.theme = next === system ? 'system' : next;
}
