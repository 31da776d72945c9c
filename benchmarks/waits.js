// Times a wait in the page itself: from the next click or key press until its outcome is painted.
(/** @type {string} */ selector) => {
  const read = () => {
    const hosts = [...document.querySelectorAll(".stBidiComponent div")];
    const found = [document, ...hosts.map((host) => host.shadowRoot)].map((root) => root?.querySelector(selector));
    return found.find(Boolean)?.textContent;
  };
  const before = read();
  const took = new Promise((resolve) => {
    const listening = new AbortController();
    /** @param {Event} event */
    const start = ({ timeStamp }) => {
      listening.abort();
      const look = () => {
        if ([before, undefined].includes(read())) return void requestAnimationFrame(look);
        // A message posted from an animation frame arrives once that frame is painted.
        const channel = new MessageChannel();
        channel.port1.onmessage = () => resolve(performance.now() - timeStamp);
        channel.port2.postMessage(0);
      };
      requestAnimationFrame(look);
    };
    for (const type of ["click", "keydown"]) addEventListener(type, start, { capture: true, signal: listening.signal });
  });
  Object.assign(window, { took });
}
