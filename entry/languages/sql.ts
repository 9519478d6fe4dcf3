export { sql } from "@regraft/languages/sql";
