interface Values {
  theme: 'system' | 'light' | 'dark';
  tileSize: number;
  exportFormat: string;
  exportMedia: boolean;
  /** How the editor draws. `auto` uses WebGL only where there is a real GPU. */
  drawing: 'auto' | 'webgl' | 'canvas';
}

const DEFAULTS: Values = {
  theme: 'system',
  tileSize: 200,
  exportFormat: 'coco',
  exportMedia: true,
  drawing: 'auto',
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
