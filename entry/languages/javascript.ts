export { javascript } from "@regraft/languages/javascript";
