import js from "@eslint/js";
import globals from "globals";

export default [
  // The files directly in assets/js are older than these checks, and stay outside them.
  { ignores: ["assets/js/*.js", ".venv/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' names must stay text. Build elements instead.",
        })),
      ],
    },
  },
  {
    files: ["assets/js/**", "benchmarks/**"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "Only static imports travel with a page." },
      ],
    },
  },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
