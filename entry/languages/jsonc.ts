export { jsonc } from "@regraft/languages/jsonc";
