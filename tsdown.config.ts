import { defineConfig } from "tsdown";
import { shortenNames } from "./core/tools/short-names.ts";

// One build for every entry point, so that each class exists once.
export default defineConfig({
  entry: ["entry/**/*.ts"],
  format: "esm",
  platform: "node",
  fixedExtension: false,
  dts: true,
  define: { "globalThis.REGRAFT_DEBUG": "false" },
  plugins: [shortenNames()],
  copy: [
    { from: "editor/src/prosemirror/style.css", to: "dist", rename: "prosemirror.css" },
    { from: "editor/src/structure/view/style.css", to: "dist", rename: "structure.css" },
  ],
});
