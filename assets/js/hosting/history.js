// One entry in the browser's history for each page. Streamlit adds one whenever the address
// changes, and here the address changes with every edit. So within a page, the entry is replaced.

export default function keepOneEntryForEachPage() {
  history.pushState = (state, unused, address) => {
    const isSamePage = new URL(address ?? "", location.href).pathname === location.pathname;
    History.prototype[isSamePage ? "replaceState" : "pushState"].call(history, state, unused, address);
  };
}
