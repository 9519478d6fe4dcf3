export { json } from "@regraft/languages/json";
