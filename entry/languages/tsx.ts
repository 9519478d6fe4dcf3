export { tsx } from "@regraft/languages/tsx";
