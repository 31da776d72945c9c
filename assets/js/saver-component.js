// Hands a file that the server has made to the browser's downloads. A PNG arrives as SVG.

const PNG_SCALE = 2;

async function rasterised(drawing) {
  const image = new Image();
  image.src = URL.createObjectURL(drawing);
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}

async function save({ name, mime, content }) {
  const file = new Blob([content], { type: mime });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(name.endsWith(".png") ? await rasterised(file) : file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export default function saverComponent({ data }) {
  if (window.cacapSaved === data.serial) return;
  window.cacapSaved = data.serial;
  save(data);
}
