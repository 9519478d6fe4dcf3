// Completion, hints and fixes are most of the code, and the first paint needs none of them. So they are loaded apart.

type Assistance = typeof import("./assist.ts");

let loaded: Assistance | undefined;

export const assistance = (): Assistance | undefined => loaded;

export async function whenLoaded(): Promise<Assistance> {
  loaded ??= await import("./assist.ts");
  return loaded;
}

/** Runs `use` at once where it can, and otherwise after loading. */
export function withAssistance<T>(use: (assistance: Assistance) => T): T | Promise<Awaited<T>> {
  return loaded ? use(loaded) : (whenLoaded().then(use) as Promise<Awaited<T>>);
}
