// Times a wait in the page itself: from the next click or key press until its outcome is painted.
(selector) => {
  const read = () => {
    const hosts = [...document.querySelectorAll(".stBidiComponent div")];
    const roots = [document, ...hosts.map((host) => host.shadowRoot)];
    return roots.map((root) => root?.querySelector(selector)?.outerHTML ?? "").join("");
  };
  window.took = new Promise((resolve) => {
    const listening = new AbortController();
    /** @param {Event} event */
    const start = ({ timeStamp }) => {
      listening.abort();
      const before = read();
      const look = () => {
        if ([before, ""].includes(read())) return requestAnimationFrame(look);
        // A message posted from an animation frame arrives once that frame is painted.
        const channel = new MessageChannel();
        channel.port1.onmessage = () => resolve(performance.now() - timeStamp);
        channel.port2.postMessage(0);
      };
      requestAnimationFrame(look);
    };
    for (const type of ["click", "keydown"]) addEventListener(type, start, { capture: true, signal: listening.signal });
  });
}
