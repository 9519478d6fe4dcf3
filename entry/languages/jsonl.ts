export { jsonl } from "@regraft/languages/jsonl";
