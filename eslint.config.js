import css from "@eslint/css";
import js from "@eslint/js";
import globals from "globals";

// Style sheets may use what every browser had by 2022, and the following.
const STYLE_BASELINE = {
  available: 2022,
  // The oldest browsers of too-old.css have these, but for `math`, which is one font of a list.
  allowFunctions: ["color-mix", "fit-content"],
  allowSelectors: ["has"],
  allowPropertyValues: { "grid-template-columns": ["subgrid"], "font-family": ["math"] },
  // A page works in a browser that ignores these.
  allowProperties: [
    "accent-color",
    "field-sizing",
    "outline",
    "overscroll-behavior",
    "paint-order",
    "resize",
    "scrollbar-width",
    "user-select",
  ],
};

export default [
  // The files directly in assets/js are older than these checks, and stay outside them.
  { ignores: ["assets/js/*.js", ".venv/"] },
  { files: ["**/*.js"], ...js.configs.recommended },
  {
    files: ["**/*.js"],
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
    files: ["assets/js/**/*.js", "benchmarks/**/*.js"],
    languageOptions: { globals: globals.browser, ecmaVersion: 2023 },
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "ImportExpression", message: "Only static imports travel with a page." },
        {
          selector: ":matches(AwaitExpression, ForOfStatement[await=true]):not(:function *)",
          message: "Safari does not always wait for a top-level await. Put it into a function.",
        },
      ],
    },
  },
  { files: ["tests/**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["assets/css/*.css"],
    plugins: { css },
    language: "css/css",
    rules: {
      "css/use-baseline": ["error", STYLE_BASELINE],
      "no-restricted-syntax": [
        "error",
        {
          selector: "Declaration[property=content]:not([property=content] + *) Operator[value='/']",
          message: "Safari 16.4 drops this. Put the same content, without the slash, before it.",
        },
        {
          selector: "Declaration[property=text-decoration] Value > * + *",
          message: "Safari 16.4 drops this. Use text-decoration-line, -style and -color.",
        },
      ],
    },
  },
  {
    // A browser that lacks these prints with its own margins and page breaks.
    files: ["assets/css/worksheet.css"],
    rules: {
      "css/use-baseline": [
        "error",
        { ...STYLE_BASELINE, allowAtRules: ["page"], allowProperties: ["page", "break-after"] },
      ],
    },
  },
];
