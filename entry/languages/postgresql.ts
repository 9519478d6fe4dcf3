export { postgresql } from "@regraft/languages/postgresql";
