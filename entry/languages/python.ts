export { python } from "@regraft/languages/python";
