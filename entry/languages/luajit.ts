export { luajit } from "@regraft/languages/luajit";
