import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: { globals: globals.browser },
  },
  {
    // Tests are not type-checked. They name what they borrow in a "global" comment.
    files: ["**/*[._]test.*js", "**/testdata/**/*js", "kernel/e2e/**/*js"],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
  },
];
