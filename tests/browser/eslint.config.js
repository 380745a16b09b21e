// Paths are from the repository's root, where `make web-lint` runs.

import js from "@eslint/js";
import globals from "globals";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML"];
const NETWORK = ["fetch", "XMLHttpRequest", "EventSource", "WebSocket"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-console": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...MARKUP.map((property) => ({ property, message: "Build elements with dom.js." })),
      ],
    },
  },
  {
    ignores: ["server/web/client.js"],
    rules: {
      "no-restricted-globals": [
        "error",
        ...NETWORK.map((name) => ({ name, message: "Only client.js talks to the daemon." })),
      ],
    },
  },
];
