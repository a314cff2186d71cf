import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["tools/player/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["tests/player/*.mjs"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    rules: {
      eqeqeq: "error",
      "max-len": ["error", 100],
      "prefer-const": "error",
      // A script's labels and source lines must stay text.
      "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }],
    },
  },
];
