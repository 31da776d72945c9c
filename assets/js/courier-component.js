// Takes the editor's document to the server. It stands outside the pages, because a page switch
// drops what a page's own components have sent, and that may be the last few edits.

export default function courierComponent({ setStateValue }) {
  window.cacapSendDrawing = (drawing) => setStateValue("drawing", drawing);
}
