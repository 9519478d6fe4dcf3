// What the page's bundler makes of files that are not modules.

declare module "*?raw" {
  const text: string;
  export default text;
}

declare module "*.css";
