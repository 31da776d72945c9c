// Hands a file to the browser's downloads. A PNG arrives as SVG.

/** @typedef {{ name: string, mime: string, content: string, isBase64?: boolean }} File */

const PNG_SCALE = 2;

/** @param {Blob} drawing */
async function rasterised(drawing) {
  const image = new Image();
  image.src = URL.createObjectURL(drawing);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

/** @param {File} file */
export async function download({ name, mime, content, isBase64 }) {
  const data = isBase64 ? Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0)) : content;
  const blob = new Blob([data], { type: mime });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(name.endsWith(".png") ? await rasterised(blob) : blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
