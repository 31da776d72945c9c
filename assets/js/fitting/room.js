// The player and the editor end just above the window's lower edge, whatever stands above them.
// So a notice, a wrapped toolbar or a widget that loads late takes its room from the picture, and
// moves neither the controls nor the status line. CSS cannot ask where an element starts.

/**
 * Keep `--above` at the distance from the top of the page to a component, until that is removed.
 * @param {ShadowRoot} component
 */
export function measureRoomAbove({ host }) {
  const page = host.closest('[data-testid="stMainBlockContainer"]');
  if (!(page instanceof HTMLElement)) return;
  const listening = new AbortController();
  const measure = () => {
    if (!host.isConnected) {
      changes.disconnect();
      listening.abort();
      return;
    }
    const above = host.getBoundingClientRect().top - page.getBoundingClientRect().top;
    page.style.setProperty("--above", `${above}px`);
  };
  // This reports before the browser paints, and hears nothing from inside a component.
  const changes = new MutationObserver(measure);
  changes.observe(page, { childList: true, characterData: true, subtree: true });
  addEventListener("resize", measure, { signal: listening.signal });
  document.fonts.addEventListener("loadingdone", measure, { signal: listening.signal });
  measure();
}
