export { lua } from "@regraft/languages/lua";
