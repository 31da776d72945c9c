// A style sheet inside a shadow root cannot declare a font, so the document is given it by script.

const FAMILY = "CacapMath";

/** @param {string} encoded The font's file in base64. */
export function addMathFont(encoded) {
  if ([...document.fonts].some((font) => font.family === FAMILY)) return;
  const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
  document.fonts.add(new FontFace(FAMILY, bytes));
}
