// What the window is told about plugins, and all that they add to.
import type { Described, OptionSpec, TransformInfo } from './options.ts';
import type { FormatInfo } from './reports.ts';

export interface PluginState {
  name: string;
  file: string;
  scope: 'user' | 'project';
  state: 'loaded' | 'untrusted' | 'broken';
  /** What it adds, or what is wrong with it. */
  about: string;
}

/** Everything that can be chosen, with what plugins add. */
export interface Extensions {
  plugins: PluginState[];
  /** Of the project's plugins as they are now. Trust is given to this. */
  fingerprint?: string;
  transforms: TransformInfo[];
  formats: FormatInfo[];
  launchers: Described[];
  metrics: { name: string; options: readonly OptionSpec[] }[];
}
