import type { Label } from '../../../shared/model/dataset.ts';
import { compareNatural } from '../../../shared/text.ts';
import type { Place, Reporter } from './reporter.ts';

/** A label that two files declare may be given to whatever either allows. */
const merged = (first: Label, later: Label): Label => ({
  ...first,
  skeleton: first.skeleton ?? later.skeleton,
  allowedKinds: first.allowedKinds &&
    later.allowedKinds && [...new Set([...first.allowedKinds, ...later.allowedKinds])],
});

/** Gathers a dataset's labels: those that it declares, in their order, then any others by name. */
export class LabelTable {
  readonly #declared = new Map<string, Label>();
  readonly #met = new Map<string, Label['skeleton']>();
  readonly #report: Reporter;

  constructor(report: Reporter) {
    this.#report = report;
  }

  /**
   * Declares one file's class list and returns the name to use for each entry. Other files may declare
   * the same labels again, but two entries of one list stay two classes, or later indexes would shift.
   */
  declare(list: readonly Label[], place: Place): string[] {
    const given = new Set(list.map(({ name }) => name));
    const taken = new Set<string>();
    return list.map((label) => {
      let name = label.name;
      for (let n = 2; taken.has(name) || (name !== label.name && given.has(name)); n++) {
        name = `${label.name} (${n})`;
      }
      if (name !== label.name) {
        const message = `Two classes are named "${label.name}", so the later one became "${name}".`;
        this.#report.warn('same-class-name', place, message);
      }
      taken.add(name);
      const first = this.#declared.get(name);
      this.#declared.set(name, first ? merged(first, label) : { ...label, name });
      return name;
    });
  }

  /** Notes a name that an annotation uses. */
  meet(name: string, skeleton?: Label['skeleton']): void {
    if (!this.#declared.has(name)) this.#met.set(name, this.#met.get(name) ?? skeleton);
  }

  get all(): Label[] {
    const undeclared = [...this.#met.keys()].filter((name) => !this.#declared.has(name)).sort(compareNatural);
    return [
      ...this.#declared.values(),
      ...undeclared.map((name) => ({ name, undeclared: true, skeleton: this.#met.get(name) })),
    ];
  }
}
