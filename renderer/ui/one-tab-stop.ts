const CONTROLS = 'a[href], button';

/** The next control up or down: in the same column if there is one, or else in the nearest row. */
function acrossRows(controls: HTMLElement[], from: HTMLElement, sign: 1 | -1): HTMLElement | undefined {
  const own = from.getBoundingClientRect();
  const beyond = controls.flatMap((control) => {
    const { top, bottom, left, right } = control.getBoundingClientRect();
    const rowGap = Math.round(sign > 0 ? top - own.bottom : own.top - bottom);
    const columnGap = Math.max(0, Math.max(left - own.right, own.left - right) + 1);
    return rowGap >= 0 ? { control, rowGap, columnGap } : [];
  });
  const inColumn = beyond.filter(({ columnGap }) => columnGap === 0);
  const candidates = inColumn.length > 0 ? inColumn : beyond;
  return candidates.sort((a, b) => a.rowGap - b.rowGap || a.columnGap - b.columnGap)[0]?.control;
}

/**
 * To attach to a table or a chart: Tab stops at one of its links and buttons, and the arrows, Home and End
 * move among them. Left and right go on into the next row, so that a sparse matrix has no cell out of reach.
 */
export function oneTabStop(container: HTMLElement): () => void {
  const controls = (): HTMLElement[] => [...container.querySelectorAll<HTMLElement>(CONTROLS)];
  let stop: HTMLElement | undefined;

  function markAll(): void {
    const all = controls();
    if (!stop || !all.includes(stop)) stop = all[0];
    for (const control of all) control.tabIndex = control === stop ? 0 : -1;
  }

  function onfocusin({ target }: FocusEvent): void {
    if (!(target instanceof HTMLElement) || !target.matches(CONTROLS)) return;
    if (stop) stop.tabIndex = -1;
    stop = target;
    stop.tabIndex = 0;
  }

  function onkeydown(event: KeyboardEvent): void {
    const from = stop;
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const pick = {
      ArrowLeft: (all: HTMLElement[]) => all[all.indexOf(from) - 1],
      ArrowRight: (all: HTMLElement[]) => all[all.indexOf(from) + 1],
      ArrowUp: (all: HTMLElement[]) => acrossRows(all, from, -1),
      ArrowDown: (all: HTMLElement[]) => acrossRows(all, from, 1),
      Home: (all: HTMLElement[]) => all[0],
      End: (all: HTMLElement[]) => all.at(-1),
    }[event.key];
    if (!pick) return;
    event.preventDefault();
    pick(controls())?.focus();
  }

  markAll();
  const observer = new MutationObserver(markAll);
  observer.observe(container, { childList: true, subtree: true });
  container.addEventListener('focusin', onfocusin);
  container.addEventListener('keydown', onkeydown);
  return () => {
    observer.disconnect();
    container.removeEventListener('focusin', onfocusin);
    container.removeEventListener('keydown', onkeydown);
  };
}
