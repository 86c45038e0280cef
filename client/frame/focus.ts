/** The parts of the page that can hold the focus for a control that has gone, and the element in each that takes it. */
const STAND_INS: [part: string, standIn: string][] = [
  ['dialog', 'h2'],
  ['.top-bar', 'h1'],
  ['.map-view', 'canvas'],
  ['.dock', '[role=tab][aria-selected=true]'],
  ['#app', '.site-head h2'],
  ['#app', '#panel'],
];

function canHoldFocus(element: HTMLElement): boolean {
  return element.isConnected && !element.matches(':disabled') && !element.closest('[hidden]');
}

/**
 * A control that is removed or disabled by its own action drops the focus, and a keyboard user is back at the top of
 * the page. The focus goes to the nearest heading instead, and returns if the control comes back to life.
 */
export function keepFocus(): void {
  let last: { control: HTMLElement; around: Element[] } | null = null;
  let standIn: HTMLElement | undefined;

  addEventListener('focusin', (event) => {
    if (event.target === standIn) return;
    standIn = undefined;
    const around = event.composedPath().filter((node) => node instanceof Element);
    last = { control: event.target as HTMLElement, around };
  });
  // A press on bare page drops the focus on purpose.
  const forget = (): void => {
    if (document.activeElement === document.body) last = null;
  };
  addEventListener('click', forget, { capture: true });

  new MutationObserver(() => {
    if (!last) return;
    const { control, around } = last;
    const focused = document.activeElement;
    if (canHoldFocus(control)) {
      if (focused === standIn) control.focus({ preventScroll: true });
    } else if (focused === document.body || focused === control) {
      [standIn] = STAND_INS.flatMap(
        ([part, inner]) =>
          around.find((node) => node.isConnected && node.matches(part))?.querySelector<HTMLElement>(inner) ?? [],
      );
      if (standIn && standIn.tabIndex < 0) standIn.tabIndex = -1;
      standIn?.focus({ preventScroll: true });
    }
  }).observe(document.body, { childList: true, subtree: true, attributeFilter: ['disabled', 'hidden'] });
}
