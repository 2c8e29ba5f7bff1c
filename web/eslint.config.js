import js from "@eslint/js";
import globals from "globals";

export default [
    js.configs.recommended,
    {
        languageOptions: { globals: { ...globals.browser, L: "readonly", Chart: "readonly" } },
        rules: {
            eqeqeq: "error",
            "prefer-const": "error",
            "no-shadow": "error",
            // Users' text must stay text.
            "no-restricted-properties": [
                "error",
                { property: "innerHTML" },
                { property: "outerHTML" },
                { property: "insertAdjacentHTML" },
            ],
        },
    },
];
